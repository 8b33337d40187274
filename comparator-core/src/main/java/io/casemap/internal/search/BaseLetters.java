package io.casemap.internal.search;

import io.casemap.internal.Hangul;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.CasemapTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The keys of i;unicode-casemap as {@link StringFilter} sees them: without their accents and
 * without the vowels and final consonants of Hangul. What is left are bases, and nearly every char
 * has exactly one. Loaded on first use.
 */
final class BaseLetters {
  /** The hash of a char that has no base or several, and of a surrogate. */
  static final int IRREGULAR = 0xFF;

  private static final byte[] HASHES = new byte[Character.MAX_VALUE + 1];

  /** The bases that follow each other within one character's key, such as T and M in ™. */
  private static final Set<Long> JOINED = new HashSet<>();

  static {
    int end = Math.max(HASHES.length, CasemapTable.endOfChanges());
    for (int c = 0; c < end; c++) {
      if (c < 0x800 || !CasemapTable.isUnchanged(c)) {
        add(c);
      } else if (c < HASHES.length) {
        HASHES[c] = (byte) (isBase(c) && !Utf8.isSurrogate(c) ? hashOfBase(c) : IRREGULAR);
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
    for (int i = 1; i < bases.length; i++) {
      JOINED.add(pair(bases[i - 1], bases[i]));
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

  static boolean canShareACharacter(int base, int next) {
    return JOINED.contains(pair(base, next));
  }

  private static long pair(int base, int next) {
    return (long) base * (Character.MAX_CODE_POINT + 1) + next;
  }
}
