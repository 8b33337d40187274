package io.casemap.james.internal.admission;

import java.util.HashMap;
import java.util.Map;

/** An amount of something, of which no user may hold more than a share. Not thread-safe. */
final class Budget {
  final long share;
  private final long capacity;
  private final Map<String, Long> heldByUser = new HashMap<>();
  private long held;

  Budget(long capacity, long share) {
    this.capacity = capacity;
    this.share = share;
  }

  boolean fitsShare(String user, long amount) {
    return heldByUser.getOrDefault(user, 0L) + amount <= share;
  }

  boolean fitsCapacity(long amount) {
    return held + amount <= capacity;
  }

  /** A negative amount is given back. */
  void take(String user, long amount) {
    held += amount;
    heldByUser.merge(user, amount, Long::sum);
    heldByUser.remove(user, 0L);
  }
}
