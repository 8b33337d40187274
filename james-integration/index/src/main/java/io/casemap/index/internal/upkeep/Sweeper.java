package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import io.casemap.index.internal.upkeep.UpkeepLog.Trouble;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One sweep. Its round removes the entries of deleted mail. Then the index rewrites its files and
 * verifies their checksums on another thread, while a sample of its answers is checked.
 */
final class Sweeper {
  final Round round;

  /** The admins who have asked for it. */
  final List<CompletableFuture<Sweep>> waiters;

  private final MessageIndex index;
  private final UpkeepContext context;
  private final SelfCheck check;
  private @Nullable CompletableFuture<Void> erasure;
  private long toErase;
  private int differencesErased;
  private volatile boolean hurries;
  private volatile boolean abandoned;

  /** Why the files could not be rewritten or verified. */
  volatile @Nullable Throwable failure;

  Sweeper(MailboxUpdater updater, Backlog backlog, List<CompletableFuture<Sweep>> waiters) {
    this.index = updater.index;
    this.context = updater.context;
    this.check = new SelfCheck(updater, backlog);
    this.round = new Round(updater, backlog, check);
    this.waiters = waiters;
    this.hurries = !waiters.isEmpty();
  }

  boolean hurries() {
    return hurries;
  }

  /** An admin waits, for this sweep or the next. */
  void hurry() {
    hurries = true;
    index.hurry();
  }

  boolean hasBegunErasing() {
    return erasure != null;
  }

  void beginErasing(long removedEntries) {
    toErase = removedEntries;
    differencesErased = check.outcome().differences();
    erasure = CompletableFuture.runAsync(this::erase, context.background());
  }

  private void erase() {
    try {
      index.purge(hurries ? MessageIndex.Pace.FULL : MessageIndex.Pace.GENTLE, () -> abandoned);
      index.verify();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Returns false if it has to wait. */
  boolean step() throws IOException {
    if (!check.isFinished()) {
      return check.step(hurries);
    }
    if (isErased() && hasWrongEntriesToErase()) {
      beginErasing(toErase);
    }
    return false;
  }

  private boolean isErased() {
    return erasure != null && erasure.isDone() && failure == null;
  }

  /** A wrong entry may hold the text of deleted mail. */
  private boolean hasWrongEntriesToErase() {
    return check.outcome().differences() > differencesErased;
  }

  boolean isFinished() {
    return isErased() && check.isFinished() && !hasWrongEntriesToErase();
  }

  void abandon() {
    abandoned = true;
  }

  /** Logs its one line. {@code interruption} is null if it has run to its end. */
  Sweep end(@Nullable String interruption) {
    abandon();
    String problem =
        interruption != null || round.failures() == 0
            ? interruption
            : "mailboxes that could not be checked: " + round.failures();
    long erased = interruption == null ? toErase : 0;
    Sweep sweep = new Sweep(round.started, context.now(), erased, check.outcome(), problem);
    String line = "the sweep of the index that started at " + sweep.started();
    if (problem == null) {
      context
          .log()
          .info(line + " is complete: " + sweep.check() + ". Deleted messages erased: " + erased);
    } else {
      context
          .log()
          .report(Trouble.SWEEP, line + " is incomplete, and will be repeated: " + problem);
    }
    return sweep;
  }
}
