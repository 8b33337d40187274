package io.casemap.mail.internal;

import io.casemap.internal.OctetBuffer;
import java.util.HexFormat;

/**
 * Quoted-printable (RFC 2045 section 6.7), where an "=" that starts nothing stands for itself.
 * mime4j's decoder keeps a whole run of spaces in memory, however long it is.
 */
final class QuotedPrintableDecoder implements ChunkDecoder {
  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    byte[] decoded = out.reserve(end);
    int at = out.length();
    int i = 0;
    while (i < end) {
      byte octet = chunk[i];
      if (octet != '=' && !Header.isBlank(octet)) {
        decoded[at++] = chunk[i++];
      } else if (octet == '=' && i + 2 < end && isHex(chunk[i + 1]) && isHex(chunk[i + 2])) {
        decoded[at++] =
            (byte)
                (HexFormat.fromHexDigit(chunk[i + 1]) << 4 | HexFormat.fromHexDigit(chunk[i + 2]));
        i += 3;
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

  private static boolean isHex(byte octet) {
    return HexFormat.isHexDigit(octet);
  }

  private static int lineEndLength(byte[] chunk, int index, int end) {
    int lineFeed = index < end && chunk[index] == '\r' ? index + 1 : index;
    return lineFeed < end && chunk[lineFeed] == '\n' ? lineFeed + 1 - index : 0;
  }
}
