package io.casemap.sieve.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.header.Header;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The changes that a script has made to a message's header (RFC 5293).
 *
 * @param first the new fields before the others, in ASCII
 * @param deleted the indexes of the original fields that are gone
 * @param last the new fields after the others
 */
public record HeaderEdits(List<Header.Field> first, Set<Integer> deleted, List<Header.Field> last) {
  public static final HeaderEdits NONE = new HeaderEdits(List.of(), Set.of(), List.of());

  public boolean isEmpty() {
    return first.isEmpty() && deleted.isEmpty() && last.isEmpty();
  }

  /** Takes the octets that the script ran on. All that it did not change stays as it is. */
  public InputStream applyTo(InputStream message) throws IOException {
    if (isEmpty()) {
      return message;
    }
    InputStream in = new BufferedInputStream(message);
    List<String> lines = new ArrayList<>();
    String line = readLine(in);
    String lineEnd = line.endsWith("\n") && !line.endsWith("\r\n") ? "\n" : "\r\n";
    for (; !line.isEmpty() && !line.equals("\n") && !line.equals("\r\n"); line = readLine(in)) {
      lines.add(line);
    }
    String block = String.join("", lines);
    StringBuilder edited = new StringBuilder();
    append(edited, first, lineEnd);
    if (!block.isEmpty() && !Header.parse(block, false).hasNamedField()) {
      // The message has no header, and these lines are the start of its body.
      append(edited, last, lineEnd);
      edited.append(lineEnd).append(block);
    } else {
      int field = -1;
      for (String each : lines) {
        field += field >= 0 && Header.isBlank(each.charAt(0)) ? 0 : 1;
        edited.append(deleted.contains(field) ? "" : each);
      }
      append(edited, last, lineEnd);
    }
    return new SequenceInputStream(
        new ByteArrayInputStream(edited.append(line).toString().getBytes(ISO_8859_1)), in);
  }

  private static void append(StringBuilder header, List<Header.Field> fields, String lineEnd) {
    for (Header.Field field : fields) {
      if (!header.isEmpty() && header.charAt(header.length() - 1) != '\n') {
        header.append(lineEnd);
      }
      header.append(field.name() + ":" + field.value().replace("\r\n", lineEnd) + lineEnd);
    }
  }

  /** With its line end, and one char for each octet. It is empty at the end of the message. */
  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int octet = in.read(); octet >= 0; octet = in.read()) {
      line.append((char) octet);
      if (octet == '\n') {
        break;
      }
    }
    return line.toString();
  }
}
