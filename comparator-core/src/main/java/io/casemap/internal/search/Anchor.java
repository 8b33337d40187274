package io.casemap.internal.search;

import io.casemap.internal.Utf8;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Up to three neighbouring characters of a needle. Wherever the needle matches, the text either has
 * them in their usual forms, such as "k" and "K", or it has one of a few odd characters there, such
 * as the Kelvin sign.
 *
 * @param characters the usual forms of each, which all have the same length in UTF-8
 * @param start where it starts in the needle's skeleton
 */
record Anchor(List<List<Integer>> characters, int start, List<Integer> odd) {
  static final int LONGEST = 3;
  private static final int MOST_CONSIDERED = 16;

  /** The other case of a letter lies this near, and its compatibility forms do not. */
  private static final int NEAR = 0x100;

  /** The needle's anchor whose odd characters are rarest. Null if no character has a skeleton. */
  static @Nullable Anchor choose(
      int[] written, int[] skeleton, Skeletons skeletons, BitSet ownLeads) {
    List<Anchor> singles = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < written.length && singles.size() < MOST_CONSIDERED; i++) {
      int end = start + skeletons.ofCharacter(written[i]).length;
      if (end > start) {
        singles.add(single(written[i], start, end, skeleton, skeletons));
      }
      start = end;
    }
    int[] costs =
        singles.stream()
            .mapToInt(
                single ->
                    single.odd.stream().mapToInt(c -> OctetPairs.commonness(c, ownLeads)).sum())
            .toArray();
    int length = Math.min(LONGEST, singles.size());
    return length == 0
        ? null
        : IntStream.rangeClosed(0, singles.size() - length)
            .boxed()
            .min(
                Comparator.comparingInt(
                    first -> IntStream.of(costs).skip(first).limit(length).sum()))
            .map(first -> joined(singles.subList(first, first + length)))
            .orElseThrow();
  }

  /**
   * The anchor for one character of the needle. It looks only for characters that can give the last
   * code point of its skeleton: for "é" that is the combining accent, and not "e".
   */
  private static Anchor single(
      int written, int start, int end, int[] skeleton, Skeletons skeletons) {
    List<Integer> usual = new ArrayList<>();
    List<Integer> odd = new ArrayList<>();
    for (int c : skeletons.holdersOf(skeleton[end - 1])) {
      int[] own = skeletons.ofCharacter(c);
      for (int at = end - own.length; at < end; at++) {
        if (agree(own, at, skeleton)) {
          boolean isAlike = Utf8.length(c) == Utf8.length(written) && Math.abs(c - written) < NEAR;
          (isAlike && at == start && own.length == end - start ? usual : odd).add(c);
        }
      }
    }
    return new Anchor(List.of(usual), start, odd);
  }

  /** Whether a piece that is laid on the skeleton at this index equals it where they overlap. */
  static boolean agree(int[] piece, int at, int[] skeleton) {
    for (int i = Math.max(0, -at); i < piece.length && at + i < skeleton.length; i++) {
      if (piece[i] != skeleton[at + i]) {
        return false;
      }
    }
    return true;
  }

  private static Anchor joined(List<Anchor> singles) {
    return new Anchor(
        singles.stream().map(single -> single.characters.get(0)).toList(),
        singles.get(0).start,
        singles.stream().flatMap(single -> single.odd.stream()).toList());
  }
}
