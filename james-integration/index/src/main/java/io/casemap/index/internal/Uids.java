package io.casemap.index.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.LongStream;

/** Sets of UIDs, as arrays in rising order. */
public final class Uids {
  public static final long[] NONE = {};

  private Uids() {}

  public static long[] of(Collection<Long> uids) {
    return uids.stream().mapToLong(uid -> uid).sorted().toArray();
  }

  public static boolean has(long[] uids, long uid) {
    return Arrays.binarySearch(uids, uid) >= 0;
  }

  public static long[] inBoth(long[] uids, long[] others) {
    return LongStream.of(uids).filter(uid -> has(others, uid)).toArray();
  }

  public static long[] without(long[] uids, long[] others) {
    return others.length == 0
        ? uids
        : LongStream.of(uids).filter(uid -> !has(others, uid)).toArray();
  }
}
