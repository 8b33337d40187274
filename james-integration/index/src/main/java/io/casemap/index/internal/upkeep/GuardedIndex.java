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
  private final UpkeepContext context;
  private final AtomicReference<@Nullable MessageIndex> inUse = new AtomicReference<>();
  private final AtomicBoolean examining = new AtomicBoolean();
  private final AtomicBoolean outageLogged = new AtomicBoolean();
  private final Backoff reopening = new Backoff(Schedule.RETRY_INDEX);
  private int earlyFailures;
  private Instant openedAt = Instant.MIN;

  GuardedIndex(MessageIndex.Opener opener, UpkeepContext context) {
    this.opener = opener;
    this.context = context;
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
    return context.now().isAfter(openedAt.plus(STABLE));
  }

  /** Returns null if it is too early for another attempt, or if this one fails. */
  @Nullable MessageIndex open() {
    if (!reopening.isOver(context.now())) {
      return null;
    }
    try {
      MessageIndex index = opener.open(context.format(), this::report);
      openedAt = context.now();
      inUse.set(index);
      if (outageLogged.getAndSet(false)) {
        context.log().info("the index is back");
      }
      return index;
    } catch (IOException | RuntimeException | Error e) {
      reportOutage(e);
      reopening.failed(context.now());
      return null;
    }
  }

  private void report(MessageIndex.Discarded discarded) {
    if (discarded.planned()) {
      context.log().info("the index is rebuilt in the background, since " + discarded.why());
    } else {
      context.log().report(Trouble.DISCARDED, "the index is made anew, since " + discarded.why());
    }
  }

  void close(MessageIndex index) {
    inUse.set(null);
    earlyFailures = isStable() ? 0 : earlyFailures + 1;
    if (isStable()) {
      reopening.succeeded();
    }
    reopening.failed(context.now());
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
    context.log().report(Trouble.REQUEST, "a request to the index failed: " + cause);
    if (examining.compareAndSet(false, true)) {
      try {
        context.background().execute(() -> examine(index, cause));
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
    if (context.log().report(Trouble.OUTAGE, line)) {
      outageLogged.set(true);
    }
  }
}
