package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.UpkeepLog.Trouble;
import io.casemap.internal.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the index is in use. A request that fails only has the index examined. It is
 * taken from all users only if that finds it down or damaged, and is then opened again.
 */
final class GuardedIndex {
  /** Opening alone does not end an outage, since a full disk lets the index open. */
  private static final Duration STABLE = Duration.ofMinutes(1);

  private final MessageIndex.Opener opener;
  private final Host host;
  private final AtomicReference<@Nullable MessageIndex> inUse = new AtomicReference<>();
  private final AtomicBoolean examining = new AtomicBoolean();
  private final AtomicBoolean outageLogged = new AtomicBoolean();
  private final Backoff reopening = new Backoff(Schedule.RETRY_INDEX);
  private int earlyFailures;
  private Instant openedAt = Instant.MIN;

  GuardedIndex(MessageIndex.Opener opener, Host host) {
    this.opener = opener;
    this.host = host;
  }

  /** Null during an outage. */
  @Nullable MessageIndex inUse() {
    return inUse.get();
  }

  /** The attempts to open it that have failed, or have not lasted, since it was last stable. */
  int failures() {
    return reopening.failures();
  }

  /** How many times in a row it has failed soon after it was opened. */
  int earlyFailures() {
    return inUse.get() != null && isStable() ? 0 : earlyFailures;
  }

  private boolean isStable() {
    return host.now().isAfter(openedAt.plus(STABLE));
  }

  /** Returns null if it is too early for another attempt, or if this one fails. */
  @Nullable MessageIndex open() {
    if (!reopening.isOver(host.now())) {
      return null;
    }
    try {
      MessageIndex index = opener.open(host.format(), this::report);
      openedAt = host.now();
      inUse.set(index);
      if (outageLogged.getAndSet(false)) {
        host.log().info("the index is back");
      }
      return index;
    } catch (IOException | RuntimeException | Error e) {
      reportOutage(e);
      reopening.failed(host.now());
      return null;
    }
  }

  private void report(MessageIndex.Discarded discarded) {
    if (discarded.planned()) {
      host.log().info("the index is rebuilt in the background, since " + discarded.why());
    } else {
      host.log().report(Trouble.DISCARDED, "the index is made anew, since " + discarded.why());
    }
  }

  void close(MessageIndex index) {
    inUse.set(null);
    earlyFailures = isStable() ? 0 : earlyFailures + 1;
    if (isStable()) {
      reopening.succeeded();
    }
    reopening.failed(host.now());
    try {
      index.close();
    } catch (IOException | RuntimeException | Error e) {
      reportOutage(e);
    }
  }

  /** Any thread may call it, and none waits for the examination. */
  void failed(MessageIndex index, Throwable cause) {
    if (!index.equals(inUse.get())) {
      return;
    }
    host.log().report(Trouble.REQUEST, "a request to the index failed: " + cause);
    if (examining.compareAndSet(false, true)) {
      try {
        host.background().execute(() -> examine(index, cause));
      } catch (OutOfMemoryError noThread) {
        examine(index, cause);
      }
    }
  }

  private void examine(MessageIndex index, Throwable cause) {
    try {
      if (!index.isUsableAfterFailure() && inUse.compareAndSet(index, null)) {
        reportOutage(cause);
      }
    } finally {
      examining.set(false);
    }
  }

  private void reportOutage(Throwable cause) {
    String line = "the index failed, and searches read the mail until it is back: " + cause;
    if (host.log().report(Trouble.OUTAGE, line)) {
      outageLogged.set(true);
    }
  }
}
