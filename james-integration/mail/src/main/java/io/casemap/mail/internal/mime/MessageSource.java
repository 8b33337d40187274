package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Where a host keeps one message. Each method may be called several times, or not at all. */
@FunctionalInterface
public interface MessageSource {
  /**
   * A header block with its closing empty line, for hosts that give only strings, as JavaMail does.
   * They read one char for each octet, so a wider char shows that a line was decoded.
   */
  static InputStream headerOf(List<String> lines) {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    for (String line : lines) {
      boolean undecoded = line.chars().allMatch(c -> c <= 0xFF);
      block.writeBytes((line + "\r\n").getBytes(undecoded ? ISO_8859_1 : UTF_8));
    }
    block.writeBytes("\r\n".getBytes(UTF_8));
    return new ByteArrayInputStream(block.toByteArray());
  }

  /** The whole message. */
  InputStream open() throws IOException;

  /** At least the header, for a host that can give it more cheaply. */
  default InputStream openHeader() throws IOException {
    return open();
  }

  /** IMAP's INTERNALDATE, or the start of 1970 if it is not known. */
  default Instant arrival() throws IOException {
    return Instant.EPOCH;
  }

  /** IMAP's flags and keywords, such as "\\Seen" and "$Junk". */
  default Set<String> flags() throws IOException {
    return Set.of();
  }

  /** The name of the message's folder, with "/" between the levels; "" if it has none. */
  default String folder() throws IOException {
    return "";
  }

  /** IMAP's RFC822.SIZE, which counts every line end as CRLF. */
  default long size() throws IOException {
    try (InputStream in = new BufferedInputStream(open())) {
      long size = 0;
      int previous = 0;
      for (int octet = in.read(); octet >= 0; octet = in.read()) {
        size += octet == '\n' && previous != '\r' ? 2 : 1;
        previous = octet;
      }
      return size;
    }
  }
}
