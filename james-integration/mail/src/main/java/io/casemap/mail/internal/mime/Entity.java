package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.transfer.ResumedStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * A message or MIME part whose header has been read.
 *
 * @param body what follows the header; if that was truncated, everything from the first lost field
 * @param hasBody false if the octets end without the empty line that closes a header
 */
public record Entity(Header header, InputStream body, boolean hasBody) {
  private static final int FIRST_READ = 1024;

  public static Entity read(InputStream in, int headerLimit) throws IOException {
    OctetBuffer read = new OctetBuffer(FIRST_READ);
    int lineStart = 0;
    int fieldStart = 0;
    for (int i = 0;
        i < read.length() || fill(read, in);
        i = nextOfInterest(read, i, lineStart, headerLimit)) {
      byte octet = read.array()[i];
      if (i == lineStart && !Header.isBlank(octet)) {
        fieldStart = i;
      }
      if (octet == '\n') {
        if (i == lineStart || (i == lineStart + 1 && read.array()[lineStart] == '\r')) {
          return split(read, lineStart, i + 1, false, in);
        }
        lineStart = i + 1;
      }
      if (i > headerLimit) {
        return split(read, fieldStart, fieldStart, true, in);
      }
    }
    return split(read, read.length(), read.length(), false, in);
  }

  /**
   * The next index that {@link #read} must look at: the start of a line, its end, the first octet
   * past the limit, or the end of what was read.
   */
  private static int nextOfInterest(OctetBuffer read, int index, int lineStart, int headerLimit) {
    return index < lineStart
        ? lineStart
        : Ascii.indexOf(
            '\n', read.array(), index + 1, (int) Math.min(read.length(), headerLimit + 1L));
  }

  private static boolean fill(OctetBuffer read, InputStream in) throws IOException {
    byte[] into = read.reserve(FIRST_READ);
    int count =
        in instanceof PartStream parts
            ? parts.readLine(into, read.length(), FIRST_READ)
            : in.readNBytes(into, read.length(), FIRST_READ);
    read.setLength(read.length() + Math.max(0, count));
    return count > 0;
  }

  private static Entity split(
      OctetBuffer read, int headerEnd, int bodyStart, boolean truncated, InputStream in) {
    Header header = Header.parse(new String(read.array(), 0, headerEnd, ISO_8859_1), truncated);
    // Text that comes with no header and no empty line before it is still the body.
    boolean headless = headerEnd > 0 && !header.hasNamedField();
    int start = headless ? 0 : bodyStart;
    InputStream body =
        start == read.length() ? in : new ResumedStream(read.array(), start, read.length(), in);
    return new Entity(
        headless ? Header.parse("", truncated) : header,
        body,
        headless || truncated || bodyStart > headerEnd);
  }
}
