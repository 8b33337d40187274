package io.casemap.mail.internal.transfer;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.header.Header;
import java.util.HexFormat;
import java.util.stream.IntStream;

/**
 * Quoted-printable (RFC 2045 section 6.7), where an "=" that starts nothing stands for itself.
 * mime4j's decoder keeps a whole run of spaces in memory, however long it is.
 */
public final class QuotedPrintableDecoder implements ChunkDecoder {
  private static final int[] HEX_VALUES =
      IntStream.range(0, 256)
          .map(c -> HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1)
          .toArray();

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    byte[] decoded = out.reserve(end);
    int at = out.length();
    int i = 0;
    while (i < end) {
      byte octet = chunk[i];
      int escaped = octet == '=' && i + 2 < end ? hexPair(chunk[i + 1], chunk[i + 2]) : -1;
      if (escaped >= 0) {
        decoded[at++] = (byte) escaped;
        i += 3;
      } else if (octet != '=' && !Header.isBlank(octet)) {
        int stop = endOfLiterals(chunk, i, end);
        System.arraycopy(chunk, i, decoded, at, stop - i);
        at += stop - i;
        i = stop;
      } else {
        int next = i + 1;
        while (next < end && Header.isBlank(chunk[next])) {
          next++;
        }
        if (next + 2 > end && !last && i > 0) {
          break;
        }
        int lineEnd = lineEndLength(chunk, next, end);
        if (octet == '=' && (lineEnd > 0 || next == end)) {
          next += lineEnd; // A soft line break.
        } else if (lineEnd == 0) {
          System.arraycopy(chunk, i, decoded, at, next - i);
          at += next - i;
        }
        i = next;
      }
    }
    out.setLength(at);
    return i;
  }

  /** Stops at an "=", and before blanks that may end a line. */
  private static int endOfLiterals(byte[] chunk, int first, int end) {
    int stop = Ascii.indexOfEither('=', '\n', chunk, first + 1, end);
    if (stop < end && chunk[stop] == '=') {
      return stop;
    }
    int lineEnd = stop > first + 1 && chunk[stop - 1] == '\r' ? stop - 1 : stop;
    int text = lineEnd;
    while (Header.isBlank(chunk[text - 1])) {
      text--;
    }
    return text < lineEnd ? text : Math.min(end, stop + 1);
  }

  /** Negative unless both are hex digits. */
  private static int hexPair(byte high, byte low) {
    return HEX_VALUES[high & 0xFF] << 4 | HEX_VALUES[low & 0xFF];
  }

  private static int lineEndLength(byte[] chunk, int index, int end) {
    int lineFeed = index < end && chunk[index] == '\r' ? index + 1 : index;
    return lineFeed < end && chunk[lineFeed] == '\n' ? lineFeed + 1 - index : 0;
  }
}
