package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.LongStream;

/** Sets of UIDs, as arrays in rising order. */
final class Uids {
  static final long[] NONE = {};

  private Uids() {}

  static long[] of(Collection<Long> uids) {
    return uids.stream().mapToLong(uid -> uid).sorted().toArray();
  }

  /** All that have an entry. */
  static long[] of(MessageIndex.Coverage coverage) {
    return LongStream.concat(
            LongStream.of(coverage.searchable()), LongStream.of(coverage.tooLarge()))
        .sorted()
        .toArray();
  }

  static boolean has(long[] uids, long uid) {
    return Arrays.binarySearch(uids, uid) >= 0;
  }

  static long[] without(long[] uids, long[] others) {
    return LongStream.of(uids).filter(uid -> !has(others, uid)).toArray();
  }
}
