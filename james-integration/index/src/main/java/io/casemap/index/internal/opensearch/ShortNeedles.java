package io.casemap.index.internal.opensearch;

import java.util.Arrays;

/**
 * A term for each symbol and pair of symbols in a text. A prefix of trigrams finds those too, but
 * walks every message of the shard that has them, and a cluster may refuse it as an expensive
 * query.
 */
final class ShortNeedles {
  /** In place of a second symbol. It sorts after all of them. */
  private static final int ALONE = Character.MAX_CODE_POINT + 1;

  private static final int SECOND_BITS = 21;

  private ShortNeedles() {}

  /** The distinct terms, with spaces between them. */
  static String termsOf(String symbols) {
    long[] pairs = new long[symbols.codePointCount(0, symbols.length())];
    for (int i = 0, at = 0; i < pairs.length; i++, at = symbols.offsetByCodePoints(at, 1)) {
      pairs[i] = pairAt(symbols, at);
    }
    Arrays.sort(pairs);
    StringBuilder terms = new StringBuilder();
    for (int i = 0; i < pairs.length; i++) {
      long alone = pair(pairs[i] >> SECOND_BITS, ALONE);
      long next = i + 1 < pairs.length ? pairs[i + 1] : Long.MAX_VALUE;
      if (pairs[i] != next && pairs[i] != alone) {
        terms.append(term(pairs[i])).append(' ');
      }
      if (next > alone) {
        terms.append(term(alone)).append(' ');
      }
    }
    return terms.toString();
  }

  /** For a needle of one or two symbols. */
  static String termFor(String symbols) {
    return term(pairAt(symbols, 0));
  }

  private static long pairAt(String symbols, int at) {
    int first = symbols.codePointAt(at);
    int next = at + Character.charCount(first);
    return pair(first, next < symbols.length() ? symbols.codePointAt(next) : ALONE);
  }

  private static long pair(long first, int second) {
    return (first << SECOND_BITS) | second;
  }

  private static String term(long pair) {
    return Long.toString(pair, Character.MAX_RADIX);
  }
}
