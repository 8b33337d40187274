package io.casemap.mail.internal.transfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.OctetBuffer;
import java.util.regex.Pattern;

/** uuencode. Lines outside the encoded block stay, since some parts only claim this encoding. */
final class UuDecoder implements ChunkDecoder {
  private static final Pattern BEGIN = Pattern.compile("(?s)begin [0-7]{1,6}(?: .*)?");
  private static final Pattern FULL_LINE = Pattern.compile("M[!-`]{60}");

  private boolean inBlock;

  /** The file's name. It is written after the content, so that the text starts with the content. */
  private String name = "";

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    int start = 0;
    while (start < end) {
      int lineEnd = start;
      while (lineEnd < end && chunk[lineEnd] != '\n') {
        lineEnd++;
      }
      if (lineEnd == end && !last && start > 0) {
        return start;
      }
      int next = Math.min(lineEnd + 1, end);
      String line = new String(chunk, start, lineEnd - start, ISO_8859_1).stripTrailing();
      if (inBlock && line.equals("end")) {
        inBlock = false;
        name.chars().forEach(out::append);
      } else if (inBlock || FULL_LINE.matcher(line).matches()) {
        inBlock = true;
        decodeLine(line, out);
      } else if (BEGIN.matcher(line).matches()) {
        inBlock = true;
        // The name's charset is unknown, so its 8-bit octets could make the whole text fall back.
        name = line.replaceFirst("begin \\d+", "\n").replaceAll("[^\\x00-\\x7F]", " ") + "\n";
      } else {
        out.append(chunk, start, next);
      }
      start = next;
    }
    return end;
  }

  /** The first character counts the octets, and each of the others holds six bits. */
  static void decodeLine(String line, OctetBuffer out) {
    for (int i = 0; i < sextet(line, 0); i++) {
      int bit = Byte.SIZE * i;
      int twelveBits = sextet(line, 1 + bit / 6) << 6 | sextet(line, 2 + bit / 6);
      out.append(twelveBits >> (4 - bit % 6));
    }
  }

  /** A space is zero, and gateways drop the spaces at the end of a line. */
  private static int sextet(String line, int index) {
    return index < line.length() ? (line.charAt(index) - ' ') & 63 : 0;
  }
}
