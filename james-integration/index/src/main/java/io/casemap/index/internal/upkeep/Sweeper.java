package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One sweep. Its round removes the entries of deleted mail. Then the index rewrites its files and
 * verifies their checksums on another thread, while a sample of its answers is checked.
 */
final class Sweeper {
  final Round round;

  /** The admins who have asked for it. */
  final List<CompletableFuture<Sweep>> waiters;

  private final SelfCheck check;
  private final UpkeepLog log;
  private final Executor background;
  private @Nullable CompletableFuture<Void> erasure;
  private long toErase;
  private int differencesErased;
  private volatile boolean hurries;
  private volatile boolean abandoned;

  Sweeper(
      Round round,
      SelfCheck check,
      List<CompletableFuture<Sweep>> waiters,
      UpkeepLog log,
      Executor background) {
    this.round = round;
    this.check = check;
    this.waiters = waiters;
    this.log = log;
    this.background = background;
    this.hurries = !waiters.isEmpty();
  }

  boolean hurries() {
    return hurries;
  }

  /** An admin waits, for this sweep or the next. */
  void hurry(MessageIndex index) {
    hurries = true;
    index.hurry();
  }

  boolean hasBegunErasing() {
    return erasure != null;
  }

  void beginErasing(MessageIndex index, long removedEntries) {
    toErase = removedEntries;
    differencesErased = check.outcome().differences();
    erasure =
        CompletableFuture.runAsync(
            () -> {
              try {
                index.purge(
                    hurries ? MessageIndex.Pace.FULL : MessageIndex.Pace.GENTLE, () -> abandoned);
                index.verify();
              } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
              }
            },
            background);
  }

  /** Returns false if it has to wait. */
  boolean step(MailboxUpdater updater) throws IOException {
    if (!check.isFinished()) {
      return check.step(updater, hurries);
    }
    if (isErased() && hasWrongEntriesToErase()) {
      beginErasing(updater.index, toErase);
    }
    return false;
  }

  private boolean isErased() {
    return erasure != null && erasure.isDone();
  }

  /** A wrong entry may hold the text of deleted mail. */
  private boolean hasWrongEntriesToErase() {
    return check.outcome().differences() > differencesErased;
  }

  /** Why the files could not be rewritten or verified. */
  Optional<Throwable> failure() {
    return Optional.ofNullable(
            erasure == null ? null : erasure.handle((none, failure) -> failure).getNow(null))
        .map(Throwable::getCause)
        .map(cause -> cause instanceof UncheckedIOException io ? io.getCause() : cause);
  }

  boolean isFinished() {
    return isErased() && check.isFinished() && !hasWrongEntriesToErase();
  }

  void abandon() {
    abandoned = true;
  }

  /** Logs its one line. {@code interruption} is null if it has run to its end. */
  Sweep end(@Nullable String interruption, Instant now) {
    abandon();
    String problem =
        interruption != null || round.failures() == 0
            ? interruption
            : "mailboxes that could not be checked: " + round.failures();
    Sweep sweep =
        new Sweep(round.started, now, interruption == null ? toErase : 0, check.outcome(), problem);
    String line = "the sweep of the index that started at " + sweep.started();
    if (problem == null) {
      log.info(
          line + " is complete: " + sweep.check() + ". Deleted messages erased: " + sweep.erased());
    } else {
      log.report(
          UpkeepLog.Trouble.SWEEP, line + " is incomplete, and will be repeated: " + problem);
    }
    return sweep;
  }
}
