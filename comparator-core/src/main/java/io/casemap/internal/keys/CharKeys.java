package io.casemap.internal.keys;

import io.casemap.internal.Ascii;
import io.casemap.internal.EightOctets;
import io.casemap.internal.Hangul;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One collation's finished key for each char, and the loops that copy those keys out. A char has no
 * entry if it is a surrogate, or if its key is long or depends on its neighbours.
 *
 * <p>The JIT reads a field again after each wide store, so the loops keep the tables in locals.
 */
public final class CharKeys {
  /** Room is made once for a batch of this many chars or octets, not for each of them. */
  static final int BATCH = 512;

  private static final int LONGEST = Long.BYTES + 1;
  static final int BATCH_ROOM = (BATCH + 1) * LONGEST;

  /** For each char, the first eight octets of its key. */
  final long[] heads = new long[Character.MAX_VALUE + 1];

  /**
   * For each char, the length of its key << 8, plus the key's ninth octet (a Hangul syllable has
   * nine), or plus 1 if there is none. Zero if the char has no entry.
   */
  final char[] tails = new char[Character.MAX_VALUE + 1];

  private final TwoOctetKeys twoOctetKeys;

  /** For {@link Ascii#flipCase}. */
  private final long caseDirection;

  private final boolean dropsControls;

  /**
   * {@code keyOf} gives null for a char that is to have no entry. It must keep plain ideographs as
   * they are, and printable ASCII too but for its case.
   */
  public CharKeys(IntFunction<byte @Nullable []> keyOf) {
    for (int c = 0; c < heads.length; c++) {
      byte[] key = Utf8.isSurrogate(c) ? null : keyOf.apply(c);
      if (key != null && key.length <= LONGEST) {
        heads[c] = EightOctets.getBefore(key, 0, key.length);
        tails[c] = (char) (key.length << 8 | (key.length == LONGEST ? key[Long.BYTES] & 0xFF : 1));
      }
    }
    twoOctetKeys = new TwoOctetKeys(keyOf);
    caseDirection = heads['a'] == 'a' ? Ascii.TO_LOWER : Ascii.TO_UPPER;
    dropsControls = length('\0') == 0;
  }

  /** The length of the key of a char that has an entry. */
  public int length(char c) {
    return tails[c] >>> 8;
  }

  /** Appends keys up to the first char without an entry, and returns the index reached. */
  public int append(String text, int from, int to, OctetBuffer out) {
    long[] heads = this.heads;
    char[] tails = this.tails;
    int i = from;
    while (i < to) {
      int end = i + Math.min(BATCH, to - i);
      byte[] key = out.reserve(BATCH_ROOM);
      int at = out.length();
      for (; i < end; i++) {
        char c = text.charAt(i);
        int tail = tails[c];
        if (tail == 0) {
          out.setLength(at);
          return i;
        }
        at = write(heads[c], tail, key, at);
      }
      out.setLength(at);
    }
    return i;
  }

  /** The same for UTF-8, where it also stops at a sequence that is ill-formed or incomplete. */
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int i = from;
    int start = -1;
    while (i > start && i < to) {
      start = i;
      int end = i + Math.min(BATCH, to - i);
      int lead = utf8[i] & 0xFF;
      if (isGreekToArabic(lead)) {
        i = twoOctetKeys.append(utf8, i, end, out);
      } else if (isKorean(lead) && i <= to - Integer.BYTES) {
        i = appendKorean(utf8, i, Math.min(end, to - 3), out);
      } else {
        i = appendMixed(utf8, i, end, to, out);
      }
    }
    return i;
  }

  /** Tells whether text that starts with this octet is in a script with a loop of its own. */
  static boolean hasItsOwnLoop(int lead) {
    return isGreekToArabic(lead) || isKorean(lead);
  }

  private static boolean isGreekToArabic(int lead) {
    return lead >= 0xCE && lead <= 0xDF;
  }

  private static boolean isKorean(int lead) {
    return lead >= 0xEA && lead <= 0xED;
  }

  /** Characters of three octets, with single spaces between them. */
  private int appendKorean(byte[] utf8, int from, int end, OctetBuffer out) {
    long[] heads = this.heads;
    char[] tails = this.tails;
    byte[] key = out.reserve(BATCH_ROOM);
    int at = out.length();
    int i = from;
    while (i < end) {
      int word = EightOctets.getFour(utf8, i);
      if (Utf8.startsWithThree(word)) {
        char c = (char) Utf8.decodeThree(word);
        int tail = tails[c];
        if (c < 0x800 || tail == 0) {
          break;
        }
        at = write(heads[c], tail, key, at);
        // Word ends are unpredictable, so a following space is copied without a branch.
        int space = (((word >>> 24) ^ ' ') - 1) >>> 31;
        key[at] = ' ';
        at += space;
        i += 3 + space;
      } else if ((word & 0x80) == 0) {
        at = write(heads[word & 0x7F], tails[word & 0x7F], key, at);
        i++;
      } else {
        break;
      }
    }
    out.setLength(at);
    return i;
  }

  /** Takes ASCII and ideographs several at a time. It stops where another loop is quicker. */
  private int appendMixed(byte[] utf8, int from, int end, int to, OctetBuffer out) {
    long[] heads = this.heads;
    char[] tails = this.tails;
    long caseDirection = this.caseDirection;
    boolean dropsControls = this.dropsControls;
    byte[] key = out.reserve(BATCH_ROOM);
    int at = out.length();
    int i = from;
    while (i < end) {
      long word = EightOctets.getBefore(utf8, i, to);
      long stops = dropsControls ? word | Ascii.controls(word) : word;
      if ((stops & 0x80) == 0) {
        int count = Math.min(EightOctets.countBeforeHighBit(stops), to - i);
        EightOctets.put(key, at, Ascii.flipCase(word, caseDirection));
        at += count;
        i += count;
      } else if (Utf8.startsWithTwo((int) word)) {
        char c = (char) Utf8.decodeTwo((int) word);
        if (c < 0x80 || c >= 0x380 || tails[c] == 0) {
          break;
        }
        at = write(heads[c], tails[c], key, at);
        i += 2;
      } else if (startsWithTwoIdeographs(word)) {
        EightOctets.put(key, at, word);
        at += 6;
        i += 6;
      } else if (Utf8.startsWithThree((int) word)) {
        char c = (char) Utf8.decodeThree((int) word);
        if (c < 0x800 || tails[c] == 0 || (Hangul.isSyllable(c) && i > from)) {
          break;
        }
        at = write(heads[c], tails[c], key, at);
        i += 3;
      } else if ((word & 0x80) == 0) {
        at = write(heads[(int) word & 0x7F], tails[(int) word & 0x7F], key, at);
        i++;
      } else {
        break;
      }
    }
    out.setLength(at);
    return i;
  }

  /** Writes without a branch, and may scribble on {@link #LONGEST} octets. */
  static int write(long head, int tail, byte[] key, int at) {
    EightOctets.put(key, at, head);
    key[at + Long.BYTES] = (byte) tail;
    return at + (tail >>> 8);
  }

  /** U+4000..U+9FFF, which no collation changes. */
  public static boolean isPlainIdeograph(int c) {
    return c >= 0x4000 && c <= 0x9FFF;
  }

  /** Two {@link #isPlainIdeograph plain ideographs}, whose lead octets are E4..E9. */
  static boolean startsWithTwoIdeographs(long word) {
    long leads = word & 0x0F00000FL;
    return (word & 0xC0C0F0C0C0F0L) == 0x8080E08080E0L
        && ((leads + 0x0C00000CL) & ~(leads + 0x06000006L) & 0x10000010L) == 0x10000010L;
  }
}
