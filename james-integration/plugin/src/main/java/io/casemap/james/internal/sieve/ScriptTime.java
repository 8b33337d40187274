package io.casemap.james.internal.sieve;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one user's slow script from holding all of James's delivery threads. One of a user's runs
 * at a time has the whole time limit. The others share a little processor time, and are stopped
 * when that is spent.
 */
final class ScriptTime {
  /** A run that takes no more than this is never stopped. */
  static final Duration FREE = Duration.ofMillis(50);

  static final Duration SHARED = Duration.ofSeconds(2);

  /** For so long, the time of a run that failed is not given back. */
  static final Duration PENALTY = Duration.ofMinutes(1);

  /** The processor's clock is too slow to read at each check. */
  private static final long NANOS_BETWEEN_LOOKS = 5_000_000;

  private static final class Share {
    private int runs;
    private long spent;
    private long lost;
    private long lostAt;
    private @Nullable Meter unlimited;

    long lostBy(long now) {
      return now - lostAt < PENALTY.toNanos() ? lost : 0;
    }
  }

  private final LongSupplier wallClock;
  private final LongSupplier processorClock;
  private final Map<String, Share> shares = new HashMap<>();

  ScriptTime(LongSupplier wallClock, LongSupplier processorClock) {
    this.wallClock = wallClock;
    this.processorClock = processorClock;
  }

  static ScriptTime ofThisJvm() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return new ScriptTime(
        System::nanoTime,
        threads.isCurrentThreadCpuTimeSupported()
            ? threads::getCurrentThreadCpuTime
            : System::nanoTime);
  }

  synchronized Meter start(String user) {
    shares.values().removeIf(each -> each.runs == 0 && each.lostBy(wallClock.getAsLong()) == 0);
    Share share = shares.computeIfAbsent(user, first -> new Share());
    share.runs++;
    return new Meter(share);
  }

  /** One run, for the thread that started it. */
  final class Meter implements AutoCloseable {

    private final Share share;
    private final long freeUntil = processorClock.getAsLong() + FREE.toNanos();
    private long looked = wallClock.getAsLong();
    private long taken;
    private boolean stopped;
    private boolean succeeded;

    private Meter(Share share) {
      this.share = share;
    }

    boolean mustStop() {
      long now = wallClock.getAsLong();
      if (!stopped && now - looked >= NANOS_BETWEEN_LOOKS) {
        looked = now;
        long pastFree = processorClock.getAsLong() - freeUntil;
        stopped = pastFree > 0 && !take(pastFree);
      }
      return stopped;
    }

    private boolean take(long inAll) {
      synchronized (ScriptTime.this) {
        if (share.unlimited == null || share.unlimited == this) {
          share.unlimited = this;
          return true;
        }
        share.spent += inAll - taken;
        taken = inAll;
        return share.spent + share.lostBy(looked) <= SHARED.toNanos();
      }
    }

    void succeed() {
      succeeded = true;
    }

    /** After runs that used up the share and failed, the next slow ones end at once. */
    @Override
    public void close() {
      synchronized (ScriptTime.this) {
        share.spent -= taken;
        if (!succeeded && taken > 0) {
          long now = wallClock.getAsLong();
          share.lost = share.lostBy(now) + taken;
          share.lostAt = now;
        }
        if (share.unlimited == this) {
          share.unlimited = null;
        }
        share.runs--;
      }
    }
  }
}
