package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.concurrent.Semaphore;

/** Bounds the octets of mail that all searches hold at once. Those that want more wait in turn. */
@Singleton
public final class ReadingBudget {
  /** James holds several copies of a message that it hands out. */
  private static final int SHARE_OF_HEAP = 32;

  private static final int LARGEST_BATCH = 4 << 20;

  /** Octets that are given back on closing. */
  interface Lease extends AutoCloseable {
    @Override
    void close();
  }

  private final int octets;
  private final Semaphore free;

  @Inject
  ReadingBudget() {
    octets = (int) Math.min(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP, Integer.MAX_VALUE);
    free = new Semaphore(octets, true);
  }

  /** How much one search should ask the storage for at a time. */
  int batchOctets() {
    return Math.min(octets / 4, LARGEST_BATCH);
  }

  /** A message larger than the whole budget is read alone. A thread holds one lease at most. */
  Lease take(long wanted) {
    int taken = (int) Math.min(wanted, octets);
    free.acquireUninterruptibly(taken);
    return () -> free.release(taken);
  }
}
