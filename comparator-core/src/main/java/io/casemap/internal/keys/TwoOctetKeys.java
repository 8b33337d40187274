package io.casemap.internal.keys;

import io.casemap.internal.EightOctets;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prepares Greek, Cyrillic, Hebrew or Arabic from UTF-8 without decoding it. Every octet takes the
 * same steps, so a space between two words costs no branch: a character's last octet writes its
 * key, and a lead octet writes nothing.
 */
final class TwoOctetKeys {
  private static final int FIRST_LEAD = 0xC2;
  private static final int LAST_LEAD = 0xDF;
  private static final int LONGEST = Long.BYTES - 1;
  private static final long NONE = -1;

  /** For each octet, the row for the octet after it. Row zero is for the start of a character. */
  private static final char[] NEXT_ROW = new char[256];

  /** At row + octet, a key with its length in the highest octet. */
  private final long[] entries = new long[(LAST_LEAD - FIRST_LEAD + 2) * 256];

  static {
    for (int lead = FIRST_LEAD; lead <= LAST_LEAD; lead++) {
      NEXT_ROW[lead] = (char) ((lead - FIRST_LEAD + 1) * 256);
    }
  }

  /** Takes the same function as {@link CharKeys}. */
  TwoOctetKeys(IntFunction<byte @Nullable []> keyOf) {
    Arrays.fill(entries, NONE);
    Arrays.fill(entries, FIRST_LEAD, LAST_LEAD + 1, 0);
    for (int c = 0; c < 0x800; c++) {
      byte[] key = keyOf.apply(c);
      if (key != null && key.length <= LONGEST) {
        entries[c < 0x80 ? c : NEXT_ROW[Utf8.octet(c, 0)] + Utf8.octet(c, 1)] =
            EightOctets.getBefore(key, 0, key.length) | (long) key.length << (Byte.SIZE * LONGEST);
      }
    }
  }

  /** Appends keys up to the first character without an entry, and returns the index reached. */
  int append(byte[] utf8, int from, int to, OctetBuffer out) {
    long[] table = entries;
    byte[] key = out.reserve((to - from + 1) * Long.BYTES);
    int at = out.length();
    int row = 0;
    int i = from;
    for (; i < to; i++) {
      int octet = utf8[i] & 0xFF;
      long entry = table[row + octet];
      if (entry == NONE) {
        break;
      }
      EightOctets.put(key, at, entry);
      at += (int) (entry >>> (Byte.SIZE * LONGEST));
      row = NEXT_ROW[octet];
    }
    out.setLength(at);
    return row == 0 ? i : i - 1;
  }
}
