package io.casemap.index.internal.opensearch;

import java.util.Arrays;
import java.util.Optional;

/**
 * A term for each letter and pair of letters in a text. A prefix of trigrams finds those too, but
 * walks every message of the shard that has them, and in an alphabet that is nearly all.
 */
final class ShortNeedles {
  /** The alphabets, jamo and kana come before it. Han characters are rare enough for a prefix. */
  private static final int FIRST_HAN = 0x3400;

  private static final int ALONE = FIRST_HAN;
  private static final int SECOND_BITS = 14;

  private ShortNeedles() {}

  /** The distinct terms, with spaces between them. The text ends in a symbol that is no letter. */
  static String termsOf(String symbols) {
    int[] pairs = new int[symbols.length()];
    int count = 0;
    for (int i = 0; i + 1 < symbols.length(); i++) {
      if (symbols.charAt(i) < FIRST_HAN) {
        pairs[count++] = pair(symbols.charAt(i), Math.min(symbols.charAt(i + 1), ALONE));
      }
    }
    Arrays.sort(pairs, 0, count);
    StringBuilder terms = new StringBuilder();
    for (int i = 0; i < count; i++) {
      int alone = pair(pairs[i] >> SECOND_BITS, ALONE);
      int next = i + 1 < count ? pairs[i + 1] : Integer.MAX_VALUE;
      if (pairs[i] != next && pairs[i] != alone) {
        terms.append(term(pairs[i])).append(' ');
      }
      if (next > alone) {
        terms.append(term(alone)).append(' ');
      }
    }
    return terms.toString();
  }

  /** Empty if the needle is no letter or pair of letters. */
  static Optional<String> termFor(String symbols) {
    return symbols.length() <= 2 && symbols.chars().allMatch(symbol -> symbol < FIRST_HAN)
        ? Optional.of(
            term(pair(symbols.charAt(0), symbols.length() == 1 ? ALONE : symbols.charAt(1))))
        : Optional.empty();
  }

  private static int pair(int first, int second) {
    return (first << SECOND_BITS) | second;
  }

  private static String term(int pair) {
    return Integer.toString(pair, Character.MAX_RADIX);
  }
}
