package io.casemap.internal.keys;

import io.casemap.internal.EightOctets;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Sorts keys by three-way radix quicksort (Bentley and Sedgewick), with seven octets as one digit.
 * The digits lie side by side in one array, so most steps follow no pointer, and a prefix that keys
 * share is read only once. Pivots are random, so no input is slow.
 */
public final class KeySort {
  private static final int DIGIT_OCTETS = 7;
  private static final int FEW = 12;

  private final byte[][] keys;
  private final int[] order;

  /** For each place in {@link #order}, its key's digit at the depth that its range has reached. */
  private final long[] digits;

  /** All ones to turn the order round, else zero. */
  private final long inversion;

  private KeySort(byte[][] keys, boolean descending) {
    this.keys = keys;
    this.order = new int[keys.length];
    this.digits = new long[keys.length];
    this.inversion = descending ? -1 : 0;
    Arrays.setAll(order, index -> index);
  }

  /** The indexes of the keys in their order as unsigned octets. Equal keys stay in their order. */
  public static int[] order(byte[][] keys, boolean descending) {
    KeySort sort = new KeySort(keys, descending);
    sort.loadDigits(0, keys.length, 0);
    sort.sort(0, keys.length, 0);
    return sort.order;
  }

  /** Sorts a range whose keys agree in their first {@code startDepth} octets. */
  private void sort(int start, int end, int startDepth) {
    int from = start;
    int to = end;
    int depth = startDepth;
    while (to - from > FEW) {
      long pivot = medianOfThree(from, to);
      int equalFrom = moveToFront(from, to, pivot);
      int equalTo = moveToFront(equalFrom, to, pivot + 1);
      boolean keysGoOn = ((pivot ^ inversion) & 0xF) > DIGIT_OCTETS;
      if (keysGoOn) {
        loadDigits(equalFrom, equalTo, depth + DIGIT_OCTETS);
      } else {
        Arrays.sort(order, equalFrom, equalTo);
      }
      // The largest of the three parts stays in the loop, which keeps the stack shallow.
      int less = equalFrom - from;
      int greater = to - equalTo;
      if (keysGoOn && equalTo - equalFrom >= Math.max(less, greater)) {
        sort(from, equalFrom, depth);
        sort(equalTo, to, depth);
        from = equalFrom;
        to = equalTo;
        depth += DIGIT_OCTETS;
        continue;
      }
      if (keysGoOn) {
        sort(equalFrom, equalTo, depth + DIGIT_OCTETS);
      }
      if (less < greater) {
        sort(from, equalFrom, depth);
        from = equalTo;
      } else {
        sort(equalTo, to, depth);
        to = equalFrom;
      }
    }
    insertionSort(from, to, depth);
  }

  /**
   * A digit is seven octets, first one highest and padded with zeros, then four bits for how many
   * octets are left, up to eight. That makes 60 bits, so the difference of two cannot overflow.
   */
  private void loadDigits(int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      byte[] key = keys[order[i]];
      int left = key.length - depth;
      long octets = Long.reverseBytes(EightOctets.getBefore(key, depth, key.length)) >>> Byte.SIZE;
      digits[i] = (octets << 4 | Math.min(left, Long.BYTES)) ^ inversion;
    }
  }

  private long medianOfThree(int from, int to) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long a = digits[random.nextInt(from, to)];
    long b = digits[random.nextInt(from, to)];
    long c = digits[random.nextInt(from, to)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Moves the digits below a bound to the front, without a branch, and returns where they end. */
  private int moveToFront(int from, int to, long bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      long digit = digits[i];
      int index = order[i];
      digits[i] = digits[end];
      order[i] = order[end];
      digits[end] = digit;
      order[end] = index;
      end += (int) ((digit - bound) >>> 63);
    }
    return end;
  }

  private void insertionSort(int from, int to, int depth) {
    for (int i = from + 1; i < to; i++) {
      long digit = digits[i];
      int index = order[i];
      int place = i;
      while (place > from
          && (digit == digits[place - 1]
              ? precedes(index, order[place - 1], depth)
              : digit < digits[place - 1])) {
        digits[place] = digits[place - 1];
        order[place] = order[place - 1];
        place--;
      }
      digits[place] = digit;
      order[place] = index;
    }
  }

  private boolean precedes(int index, int other, int depth) {
    byte[] key = keys[index];
    byte[] otherKey = keys[other];
    int sign = Arrays.compareUnsigned(key, depth, key.length, otherKey, depth, otherKey.length);
    return sign == 0 ? index < other : (sign < 0) == (inversion == 0);
  }
}
