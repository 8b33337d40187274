package io.casemap.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * The keys of i;unicode-casemap as {@link CandidateFilter} sees them: without their accents and
 * without the vowels and final consonants of Hangul. What is left are bases, and nearly every char
 * has exactly one. Loaded on first use.
 */
final class BaseLetters {
  /** The hash of a char that has no base or several, and of a surrogate. */
  static final int IRREGULAR = 0xFF;

  private static final byte[] HASHES = new byte[Character.MAX_VALUE + 1];

  /** For two octets, the first one lowest, what they tell of their char; else a surrogate. */
  private static final char[] CHAR_STARTS = new char[1 << 16];

  /** The bases that follow each other within one character's key, such as T and M in ™. */
  private static final Set<Long> JOINED = new HashSet<>();

  /** The bases that some character of one or two octets has. */
  private static final BitSet OF_NARROW_CHARACTERS = new BitSet();

  static {
    int end = Math.max(HASHES.length, CasemapTable.endOfChanges());
    for (int c = 0; c < end; c++) {
      if (c < 0x800 || !CasemapTable.isUnchanged(c)) {
        add(c);
      } else if (c < HASHES.length) {
        HASHES[c] = (byte) (isBase(c) && !Utf8.isSurrogate(c) ? hashOfBase(c) : IRREGULAR);
      }
    }
    Arrays.fill(CHAR_STARTS, Character.MIN_SURROGATE);
    for (int octets = 0; octets < CHAR_STARTS.length; octets++) {
      int c = Utf8.decode(octets | 0x800000);
      if (c >= 0) {
        CHAR_STARTS[octets] = (char) c;
      }
    }
  }

  private BaseLetters() {}

  private static void add(int c) {
    byte[] key = new byte[CasemapTable.ROOM];
    int[] bases = in(key, CasemapTable.write(c, key, 0), CasemapTable.ROOM);
    if (c < HASHES.length) {
      HASHES[c] = (byte) (bases.length == 1 ? hashOfBase(bases[0]) : IRREGULAR);
    }
    for (int i = 0; i < bases.length; i++) {
      if (c < 0x800) {
        OF_NARROW_CHARACTERS.set(bases[i]);
      }
      if (i > 0) {
        JOINED.add(pair(bases[i - 1], bases[i]));
      }
    }
  }

  /** The first bases of a key that is valid UTF-8, at most {@code most} of them. */
  static int[] in(byte[] key, int length, int most) {
    int[] bases = new int[most];
    int count = 0;
    int i = 0;
    while (i < length && count < most) {
      int codePoint = Utf8.codePointAt(key, i, length);
      if (isBase(codePoint)) {
        bases[count++] = codePoint;
      }
      i += Utf8.length(codePoint);
    }
    return Arrays.copyOf(bases, count);
  }

  /** Any choice would be sound. This one gives the usual letters of most scripts one base each. */
  private static boolean isBase(int c) {
    boolean isAccent = c >= 0x300 && c <= 0x36F;
    boolean isKanaVoicing = c == 0x3099 || c == 0x309A;
    return !isAccent && !isKanaVoicing && !Hangul.isVowel(c) && !Hangul.isTail(c);
  }

  static int hashOfBase(int base) {
    return base < 0x80 ? base : 0x80 + base % (IRREGULAR - 0x80);
  }

  /** The hash of a char's one base, or {@link #IRREGULAR}. */
  static int hashOfChar(char c) {
    return HASHES[c] & 0xFF;
  }

  /**
   * The same for the character that starts at the lowest of four octets, without a branch. If they
   * are ill-formed, any hash will do.
   */
  static int hashOfUtf8(int octets) {
    // Only 111xxxxx + 00100000 carries into the ninth bit, which the shifts then spread.
    int hasThird = (((octets & 0xFF) + 0x20) << 23) >> 31;
    return hashOfChar((char) (CHAR_STARTS[octets & 0xFFFF] | ((octets >>> 16) & 0x3F & hasThird)));
  }

  static boolean canShareACharacter(int base, int next) {
    return JOINED.contains(pair(base, next));
  }

  /** No character that has this base takes fewer octets of UTF-8. */
  static int fewestOctets(int base) {
    return base < 0x80 ? 1 : OF_NARROW_CHARACTERS.get(base) ? 2 : 3;
  }

  private static long pair(int base, int next) {
    return (long) base * (Character.MAX_CODE_POINT + 1) + next;
  }
}
