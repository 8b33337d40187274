package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.UpkeepLog.Trouble;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.Executor;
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
  private final IndexFormat format;
  private final UpkeepLog log;
  private final InstantSource clock;
  private final Executor background;
  private final AtomicReference<@Nullable MessageIndex> inUse = new AtomicReference<>();
  private final AtomicBoolean examining = new AtomicBoolean();
  private final AtomicBoolean outageLogged = new AtomicBoolean();
  private final Backoff reopening = new Backoff(Backoff.FOR_INDEX);
  private int earlyFailures;
  private Instant openedAt = Instant.MIN;

  GuardedIndex(
      MessageIndex.Opener opener,
      IndexFormat format,
      UpkeepLog log,
      InstantSource clock,
      Executor background) {
    this.opener = opener;
    this.format = format;
    this.log = log;
    this.clock = clock;
    this.background = background;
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
    return clock.instant().isAfter(openedAt.plus(STABLE));
  }

  /** Returns null if it is too early for another attempt, or if this one fails. */
  @Nullable MessageIndex open() {
    if (!reopening.isOver(clock.instant())) {
      return null;
    }
    try {
      MessageIndex index = opener.open(format, this::report);
      openedAt = clock.instant();
      inUse.set(index);
      if (outageLogged.getAndSet(false)) {
        log.info("the index is back");
      }
      return index;
    } catch (IOException | RuntimeException | Error e) {
      reportOutage(e);
      reopening.failed(clock.instant());
      return null;
    }
  }

  private void report(MessageIndex.Discarded discarded) {
    if (discarded.planned()) {
      log.info("the index is rebuilt in the background, since " + discarded.why());
    } else {
      log.report(Trouble.DISCARDED, "the index is made anew, since " + discarded.why());
    }
  }

  void close(MessageIndex index) {
    inUse.set(null);
    earlyFailures = isStable() ? 0 : earlyFailures + 1;
    if (isStable()) {
      reopening.succeeded();
    }
    reopening.failed(clock.instant());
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
    log.report(Trouble.REQUEST, "a request to the index failed: " + cause);
    if (examining.compareAndSet(false, true)) {
      try {
        background.execute(() -> examine(index, cause));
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
    if (log.report(
        Trouble.OUTAGE,
        "the index failed, and searches read the mail until it is back: " + cause)) {
      outageLogged.set(true);
    }
  }
}
