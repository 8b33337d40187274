package io.casemap.internal;

import java.util.function.IntConsumer;

/** Hangul syllables, whose decomposition is a formula (The Unicode Standard, section 3.12). */
public final class Hangul {
  public static final int FIRST_SYLLABLE = 0xAC00;
  public static final int LAST_SYLLABLE = 0xD7A3;

  private static final int VOWELS = 21;
  private static final int TAILS = 28;

  private Hangul() {}

  public static boolean isSyllable(int codePoint) {
    return codePoint >= FIRST_SYLLABLE && codePoint <= LAST_SYLLABLE;
  }

  /** Gives the two or three jamo of a syllable, and any other code point as it is. */
  public static void decompose(int codePoint, IntConsumer out) {
    if (!isSyllable(codePoint)) {
      out.accept(codePoint);
      return;
    }
    int index = codePoint - FIRST_SYLLABLE;
    out.accept(0x1100 + index / (VOWELS * TAILS));
    out.accept(0x1161 + index / TAILS % VOWELS);
    if (index % TAILS != 0) {
      out.accept(0x11A7 + index % TAILS);
    }
  }

  /** Tells whether two jamo in a row belong to one syllable. */
  public static boolean joins(int first, int second) {
    return (isLead(first) && isVowel(second)) || (isVowel(first) && isTail(second));
  }

  private static boolean isLead(int c) {
    return (c >= 0x1100 && c <= 0x115F) || (c >= 0xA960 && c <= 0xA97C);
  }

  public static boolean isVowel(int c) {
    return (c >= 0x1160 && c <= 0x11A7) || (c >= 0xD7B0 && c <= 0xD7C6);
  }

  public static boolean isTail(int c) {
    return (c >= 0x11A8 && c <= 0x11FF) || (c >= 0xD7CB && c <= 0xD7FB);
  }
}
