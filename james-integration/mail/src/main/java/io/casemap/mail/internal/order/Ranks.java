package io.casemap.mail.internal.order;

import java.util.Arrays;
import java.util.List;

/** Sorting by ranks, which once known order any subset of the messages in linear time. */
public final class Ranks {
  /** In a hint, the rank of a value that had none. */
  public static final int UNKNOWN = Integer.MAX_VALUE;

  private Ranks() {}

  /**
   * Numbers the values from zero in their order, with equal ranks for equal values. The hint gives
   * each value's earlier rank; it changes no result, but then only the new values need sorting.
   */
  public static int[] of(List<SortValue> values, int[] hint) {
    long[] hinted = new long[values.size()];
    Arrays.setAll(hinted, i -> (long) hint[i] << Integer.SIZE | i);
    Arrays.sort(hinted);
    Integer[] order = new Integer[hinted.length];
    Arrays.setAll(order, i -> (int) hinted[i]);
    Arrays.sort(order, (left, right) -> values.get(left).compareTo(values.get(right)));

    int[] ranks = new int[order.length];
    for (int i = 1; i < order.length; i++) {
      boolean tie = values.get(order[i]).compareTo(values.get(order[i - 1])) == 0;
      ranks[order[i]] = ranks[order[i - 1]] + (tie ? 0 : 1);
    }
    return ranks;
  }

  /** Sorts indexes into {@code ranks} stably. Do so for each criterion, the last one first. */
  public static int[] sort(int[] indexes, int[] ranks, boolean reverse) {
    int highest = 0;
    for (int index : indexes) {
      highest = Math.max(highest, ranks[index]);
    }
    int[] next = new int[highest + 2];
    for (int index : indexes) {
      next[(reverse ? highest - ranks[index] : ranks[index]) + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] sorted = new int[indexes.length];
    for (int index : indexes) {
      sorted[next[reverse ? highest - ranks[index] : ranks[index]]++] = index;
    }
    return sorted;
  }
}
