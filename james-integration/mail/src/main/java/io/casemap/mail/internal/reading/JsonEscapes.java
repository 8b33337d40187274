package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.util.HexFormat;

/** Replaces the escapes in JSON's strings (RFC 8259 section 7) by what they stand for. */
final class JsonEscapes implements ChunkDecoder {
  /** Two escapes of six characters make a surrogate pair. */
  private static final int LONGEST = 12;

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    int i = 0;
    while (i < end && (last || i + LONGEST <= end)) {
      int unit = unitAt(chunk, i, end);
      int next = unit < 0 ? -1 : unitAt(chunk, i + 6, end);
      if (next >= 0 && Character.isSurrogatePair((char) unit, (char) next)) {
        out.appendCodePoint(Character.toCodePoint((char) unit, (char) next));
        i += 12;
      } else if (unit >= 0) {
        out.appendCodePoint(Utf8.isSurrogate(unit) ? 0xFFFD : unit);
        i += 6;
      } else if (chunk[i] == '\\' && i + 1 < end) {
        out.append("bfnrt".indexOf(chunk[i + 1]) < 0 ? chunk[i + 1] : ' ');
        i += 2;
      } else {
        out.append(chunk[i++]);
      }
    }
    return i;
  }

  /** The UTF-16 unit that is escaped here, or -1. */
  private static int unitAt(byte[] json, int index, int end) {
    if (index + 6 > end || json[index] != '\\' || json[index + 1] != 'u') {
      return -1;
    }
    String digits = new String(json, index + 2, 4, ISO_8859_1);
    return digits.chars().allMatch(HexFormat::isHexDigit) ? HexFormat.fromHexDigits(digits) : -1;
  }
}
