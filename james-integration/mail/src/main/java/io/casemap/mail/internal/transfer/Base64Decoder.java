package io.casemap.mail.internal.transfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.charset.Base64Alphabet;

/**
 * Base64 as it arrives: stray octets, missing padding, pieces joined after their padding, and a
 * mailing list's plain footer at the end. mime4j loses text in the last three.
 */
public final class Base64Decoder implements ChunkDecoder {
  private static final int LONGEST_WORD = 20;
  private static final int SHORTEST_FULL_LINE = 60;

  private int bits;
  private int bitCount;
  private boolean padded;

  /** Lengths count only the alphabet and padding, so that stray octets do not change them. */
  private int longestLine;

  private int lastLine = Integer.MAX_VALUE;
  private boolean inFooter;

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    int start = 0;
    while (start < end && !inFooter) {
      int lineEnd = start;
      while (lineEnd < end && chunk[lineEnd] != '\n') {
        lineEnd++;
      }
      if (lineEnd == end && !last && start > 0) {
        return start;
      }
      inFooter = startsFooter(chunk, start, lineEnd);
      if (!inFooter) {
        lastLine = decodeLine(chunk, start, lineEnd, out);
        longestLine = Math.max(longestLine, lastLine);
        start = Math.min(lineEnd + 1, end);
      }
    }
    // The footer's charset is unknown, and must not spoil the text before it.
    for (int i = start; i < end; i++) {
      out.append(chunk[i] < 0 ? ' ' : chunk[i]);
    }
    return end;
  }

  /**
   * Whether this line starts a footer: it is a rule of dashes or underscores, or it looks like text
   * and the data seems to have ended.
   */
  private boolean startsFooter(byte[] chunk, int start, int end) {
    if (end - start >= 2
        && chunk[start] == chunk[start + 1]
        && (chunk[start] == '-' || chunk[start] == '_')) {
      return true;
    }
    boolean seemsOver = padded || lastLine < Math.max(longestLine, SHORTEST_FULL_LINE);
    return seemsOver && isText(new String(chunk, start, end - start, ISO_8859_1).trim());
  }

  /** Text has short words; data has the length of the other lines, or of whole groups of four. */
  private boolean isText(String line) {
    long length = line.chars().filter(c -> c == '=' || Base64Alphabet.valueOf(c) >= 0).count();
    long strays = line.length() - length;
    boolean hasShortWords = length < LONGEST_WORD * (strays + 1);
    if (longestLine == 0 || length == longestLine || line.endsWith("=") || !hasShortWords) {
      return false;
    }
    return strays == 0
        ? length % 4 != 0 && (padded || lastLine == 0)
        : length % 4 != 0 || strays > 1 || line.contains(" ");
  }

  /** The 24 bits of four octets; negative if any is outside the alphabet. */
  private static int groupAt(byte[] line, int index) {
    return Base64Alphabet.valueOf(line[index]) << 18
        | Base64Alphabet.valueOf(line[index + 1]) << 12
        | Base64Alphabet.valueOf(line[index + 2]) << 6
        | Base64Alphabet.valueOf(line[index + 3]);
  }

  /** Returns the line's length. */
  private int decodeLine(byte[] line, int start, int end, OctetBuffer out) {
    byte[] decoded = out.reserve(end - start);
    int at = out.length();
    int i = start;
    for (; bitCount == 0 && i + 4 <= end; i += 4) {
      int group = groupAt(line, i);
      if (group < 0) {
        break;
      }
      decoded[at++] = (byte) (group >>> 16);
      decoded[at++] = (byte) (group >>> 8);
      decoded[at++] = (byte) group;
    }
    int strays = 0;
    for (; i < end; i++) {
      int sextet = Base64Alphabet.valueOf(line[i]);
      if (sextet >= 0) {
        bits = bits << 6 | sextet;
        bitCount += 6;
        if (bitCount >= Byte.SIZE) {
          bitCount -= Byte.SIZE;
          decoded[at++] = (byte) (bits >>> bitCount);
        }
      } else if (line[i] == '=') {
        padded = true;
        bitCount = 0;
      } else {
        strays++;
      }
    }
    out.setLength(at);
    return end - start - strays;
  }
}
