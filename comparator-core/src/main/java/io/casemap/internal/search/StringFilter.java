package io.casemap.internal.search;

import static io.casemap.internal.search.BaseLetters.IRREGULAR;
import static io.casemap.internal.search.BaseLetters.hashOfChar;

import org.jspecify.annotations.Nullable;

/**
 * Finds the places in an unprepared string where a key of i;unicode-casemap may occur, and skips
 * the rest unread. If a match takes at least n characters, it is enough to look at two neighbours
 * every n - 1 characters: their {@link BaseLetters bases} must also be neighbours in the needle.
 */
final class StringFilter {
  /** With a bit on each side for what lies outside the needle, these fill an int. */
  private static final int MOST_BASES = Integer.SIZE - 2;

  /** A place this near an end of the text is always a candidate, so that reads stay inside it. */
  private static final int MARGIN = 12;

  /** For each hash, bit i + 1 is set if the needle's base number i may be that. */
  private final int[] places = new int[IRREGULAR + 1];

  private final int outside;

  /** The fewest characters that a match takes without its last character. */
  private final int charStride;

  private StringFilter(int[] bases) {
    int chars = 0;

    for (int i = 0; i < bases.length; i++) {
      places[BaseLetters.hashOfBase(bases[i])] |= 2 << i;
      places[IRREGULAR] |= 2 << i;
      if (i + 1 < bases.length && !BaseLetters.canShareACharacter(bases[i], bases[i + 1])) {
        chars++;
      }
    }
    outside = ~places[IRREGULAR];
    charStride = chars;
  }

  /** Takes valid UTF-8. Returns null if a single character could hold all of its bases. */
  static @Nullable StringFilter of(byte[] key) {
    StringFilter filter = new StringFilter(BaseLetters.in(key, key.length, MOST_BASES));
    return filter.charStride > 0 ? filter : null;
  }

  /** The next index that may lie inside a match. No whole match lies between the two indexes. */
  int next(String text, int from) {
    int end = from < MARGIN ? from : text.length() - MARGIN;
    int i = from;
    for (; i < end; i += charStride) {
      int first = hashOfChar(text.charAt(i));
      int second = hashOfChar(text.charAt(i + 1));
      if (areNeighbours(first, second)
          && fit(hashOfChar(text.charAt(i - 1)), first, second, hashOfChar(text.charAt(i + 2)))) {
        break;
      }
    }
    return i;
  }

  private boolean areNeighbours(int first, int second) {
    return ((places(first) << 1) & places(second)) != 0;
  }

  /**
   * Whether the chars before and after the pair also fit the needle. If one of the pair is
   * irregular, their places in the needle are unknown, so they are taken to fit.
   */
  private boolean fit(int before, int first, int second, int after) {
    int placesOfAfter =
        ((places(before) | outside) << 3)
            & (places(first) << 2)
            & (places(second) << 1)
            & (places(after) | outside);
    return placesOfAfter != 0 || first == IRREGULAR || second == IRREGULAR;
  }

  private int places(int hash) {
    return places[hash & (places.length - 1)];
  }
}
