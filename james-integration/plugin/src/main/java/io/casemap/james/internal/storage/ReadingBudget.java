package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/**
 * Bounds the octets of mail that all readers hold at once. It has three lanes, and a reader waits
 * only for those in its own: small searches, other reading, and messages that are larger than a
 * lane, which are read one at a time.
 */
@Singleton
public final class ReadingBudget {
  /**
   * Each lane gets 1/64 of the heap, since James holds several copies of a message it hands out.
   */
  private static final int SHARE_OF_HEAP = 64;

  private static final int LARGEST_BATCH = 4 << 20;
  private static final int LARGEST_SMALL_SEARCH = 16 << 20;

  /** Octets that are given back on closing. */
  interface Lease extends AutoCloseable {
    @Override
    void close();
  }

  private final long laneOctets;
  private final Lane smallSearches;
  private final Lane scans;
  private final Lane hugeMessages;

  @Inject
  ReadingBudget() {
    this(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
  }

  ReadingBudget(long laneOctets) {
    this.laneOctets = laneOctets;
    smallSearches = new Lane(laneOctets);
    scans = new Lane(laneOctets);
    hugeMessages = new Lane(laneOctets);
  }

  /** How much one reader should ask the storage for at a time. */
  long batchOctets() {
    return Math.min(laneOctets / 4, LARGEST_BATCH);
  }

  /** Tells whether a search that reads this many octets from start to end is a small one. */
  boolean isSmall(long inAll) {
    return inAll <= Math.min(laneOctets / 2, LARGEST_SMALL_SEARCH);
  }

  /**
   * Waits for room. A thread holds one lease at most.
   *
   * @param inAll what the reader needs from start to end
   * @throws CancellationException if the requester goes away meanwhile
   */
  Lease take(long octets, long inAll, Requester requester) {
    if (octets > laneOctets) {
      return hugeMessages.take(laneOctets, requester);
    }
    return (isSmall(inAll) && requester.isClient() ? smallSearches : scans).take(octets, requester);
  }

  /** First come, first served. A Semaphore's timed wait would lose its place at each poll. */
  private static final class Lane {
    private final Deque<Thread> waiting = new ArrayDeque<>();
    private long free;

    Lane(long octets) {
      free = octets;
    }

    synchronized Lease take(long octets, Requester requester) {
      Thread reader = Thread.currentThread();
      waiting.add(reader);
      try {
        while (free < octets || !reader.equals(waiting.peek())) {
          requester.stopIfGone();
          wait(Requester.POLL_MILLIS);
        }
      } catch (InterruptedException e) {
        reader.interrupt();
        throw new CancellationException();
      } finally {
        waiting.remove(reader);
        notifyAll();
      }
      free -= octets;
      return () -> giveBack(octets);
    }

    private synchronized void giveBack(long octets) {
      free += octets;
      notifyAll();
    }
  }
}
