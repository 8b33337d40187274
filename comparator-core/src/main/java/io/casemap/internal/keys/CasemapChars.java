package io.casemap.internal.keys;

import io.casemap.internal.Ascii;
import io.casemap.internal.EightOctets;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;

/**
 * The two busiest loops of {@link CharKeys}, for i;unicode-casemap alone. Here the tables are
 * constants to the JIT, which makes Latin text a fifth quicker.
 */
final class CasemapChars {
  private CasemapChars() {}

  /** Appends some of the next chars that have an entry, and returns the index reached. */
  static int append(String text, int from, int to, OctetBuffer out) {
    int end = from + Math.min(CharKeys.BATCH, to - from);
    byte[] key = out.reserve(CharKeys.BATCH_ROOM);
    int at = out.length();
    int i = from;
    for (; i < end; i++) {
      char c = text.charAt(i);
      int tail = CasemapTable.tail(c);
      if (tail == 0) {
        break;
      }
      at = CharKeys.write(CasemapTable.head(c), tail, key, at);
    }
    out.setLength(at);
    return i;
  }

  /** The same for UTF-8, where it also stops at a sequence that is ill-formed or incomplete. */
  static int append(byte[] utf8, int from, int to, OctetBuffer out) {
    // A text may well start with a space or a digit, so the second octet counts too.
    if (to - from > 1
        && (CharKeys.hasItsOwnLoop(utf8[from] & 0xFF)
            || CharKeys.hasItsOwnLoop(utf8[from + 1] & 0xFF))) {
      return CasemapTable.CHARS.append(utf8, from, to, out);
    }
    int end = from + Math.min(CharKeys.BATCH, to - from);
    byte[] key = out.reserve(CharKeys.BATCH_ROOM);
    int at = out.length();
    int i = from;
    while (i < end) {
      long word = EightOctets.getBefore(utf8, i, to);
      if ((word & 0x80) == 0) {
        int count = Math.min(EightOctets.countBeforeHighBit(word), to - i);
        EightOctets.put(key, at, Ascii.flipCase(word, Ascii.TO_UPPER));
        at += count;
        i += count;
      } else if (Utf8.startsWithTwo((int) word)) {
        char c = (char) Utf8.decodeTwo((int) word);
        int tail = CasemapTable.tail(c);
        if (c < 0x80 || tail == 0) {
          break;
        }
        at = CharKeys.write(CasemapTable.head(c), tail, key, at);
        i += 2;
      } else if (CharKeys.startsWithTwoIdeographs(word)) {
        EightOctets.put(key, at, word);
        at += 6;
        i += 6;
      } else {
        char c = (char) Utf8.decodeThree((int) word);
        int tail = CasemapTable.tail(c);
        if (!Utf8.startsWithThree((int) word) || c < 0x800 || tail == 0) {
          break;
        }
        at = CharKeys.write(CasemapTable.head(c), tail, key, at);
        i += 3;
      }
    }
    out.setLength(at);
    return i;
  }
}
