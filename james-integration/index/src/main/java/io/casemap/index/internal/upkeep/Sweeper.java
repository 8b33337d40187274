package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Erases deleted mail. A sweep removes the entries that lost events and deleted users have left,
 * and then, on another thread, has the index rewrite its files and verify their checksums.
 */
final class Sweeper implements Duty {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);
  private static final Duration AFTER_START_UP = Duration.ofMinutes(10);

  /** A sweep that fills the disk must not do so again each time the index is opened. */
  private static final Duration AFTER_FAILURE = Duration.ofHours(1);

  /**
   * What all servers know.
   *
   * @param unerased entries that have been removed since the last sweep
   * @param lastActive about when a server was last sweeping. For a while after it, no other starts
   */
  private record Shared(long unerased, @Nullable Instant lastActive, @Nullable Sweep last) {}

  private static final JsonNote<Shared> NOTE =
      new JsonNote<>("sweep", Shared.class, new Shared(0, null, null));

  private static final class Run {
    final Instant started;
    final Deque<IndexedMailbox> mailboxes;
    final Set<IndexedMailbox> failedOnce = new HashSet<>();
    final List<CompletableFuture<Sweep>> waiters = new ArrayList<>();
    int failedTwice;
    long toErase;
    @Nullable CompletableFuture<Void> erasure;
    volatile boolean abandoned;

    Run(Instant started, List<IndexedMailbox> mailboxes) {
      this.started = started;
      this.mailboxes = new ArrayDeque<>(mailboxes);
    }
  }

  private final Duration interval;
  private final Duration afterFailure;
  private final Instant firstAllowed;
  private final UpkeepLog log;
  private final InstantSource clock;
  private final Executor background;
  private final Queue<CompletableFuture<Sweep>> requests = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Sweep last;
  private @Nullable Run run;
  private boolean claimed;
  private Instant nextLook = Instant.MIN;

  // What has not reached the note yet.
  private long removedSinceNote;
  private @Nullable Sweep finishedSinceNote;

  Sweeper(Duration interval, UpkeepLog log, InstantSource clock, Executor background) {
    this.interval = interval;
    this.afterFailure = atMost(interval, AFTER_FAILURE);
    this.firstAllowed = clock.instant().plus(atMost(interval, AFTER_START_UP));
    this.log = log;
    this.clock = clock;
    this.background = background;
  }

  private static Duration atMost(Duration duration, Duration limit) {
    return duration.compareTo(limit) < 0 ? duration : limit;
  }

  /** Asks for a sweep that starts after now. Any thread may call it. */
  CompletableFuture<Sweep> request() {
    CompletableFuture<Sweep> done = new CompletableFuture<>();
    requests.add(done);
    return done;
  }

  @Nullable Sweep last() {
    return last;
  }

  void countRemoved(long entries) {
    removedSinceNote += entries;
  }

  @Override
  public boolean step(MailboxUpdater updater) throws IOException {
    if (!clock.instant().isBefore(nextLook)) {
      exchangeNote(updater.index, true);
    }
    Run current = run;
    if (current == null) {
      return (claimed || !requests.isEmpty()) && begin(updater);
    }
    if (!current.mailboxes.isEmpty()) {
      removeDeleted(current, updater);
    } else if (current.erasure == null) {
      current.toErase = exchangeNote(updater.index, false).unerased();
      current.erasure = CompletableFuture.runAsync(() -> erase(updater.index, current), background);
    } else if (current.erasure.isDone()) {
      finish(current, current.erasure, updater.index);
    } else {
      return false;
    }
    return true;
  }

  /** Adds our news to the note and learns those of others. It may claim a sweep that is due. */
  Shared exchangeNote(MessageIndex index, boolean mayClaim) throws IOException {
    Instant now = clock.instant();
    boolean[] claims = {false};
    Shared note =
        NOTE.update(
            index,
            before -> {
              Sweep finished = finishedSinceNote;
              claims[0] = mayClaim && run == null && finished == null && isDue(before, now);
              boolean active =
                  claims[0]
                      || finished != null
                      || (run != null
                          && hasPassed(afterFailure.dividedBy(2), before.lastActive(), now));
              long erased = finished == null ? 0 : finished.erased();
              return new Shared(
                  Math.max(0, before.unerased() + removedSinceNote - erased),
                  active ? now : before.lastActive(),
                  finished == null ? before.last() : finished);
            });
    claimed |= claims[0];
    removedSinceNote = 0;
    finishedSinceNote = null;
    last = note.last();
    nextLook = now.plus(atMost(interval, LOOK_EVERY));
    return note;
  }

  private boolean isDue(Shared note, Instant now) {
    Sweep before = note.last();
    return !now.isBefore(firstAllowed)
        && hasPassed(afterFailure, note.lastActive(), now)
        && (before == null
            || before.problem() != null
            || hasPassed(interval, before.started(), now));
  }

  private static boolean hasPassed(Duration time, @Nullable Instant since, Instant now) {
    return since == null || !now.isBefore(since.plus(time));
  }

  private boolean begin(MailboxUpdater updater) throws IOException {
    int requested = requests.size();
    Instant started = clock.instant();
    updater.publish();
    Run begun = new Run(started, updater.index.mailboxes());
    while (begun.waiters.size() < requested) {
      begun.waiters.add(requests.remove());
    }
    run = begun;
    claimed = false;
    return true;
  }

  private void removeDeleted(Run current, MailboxUpdater updater) throws IOException {
    IndexedMailbox mailbox = current.mailboxes.remove();
    boolean swept = false;
    try {
      updater.removeDeleted(mailbox);
      swept = true;
    } catch (StoreFailure e) {
      log.report(e);
    } finally {
      if (!swept && current.failedOnce.add(mailbox)) {
        current.mailboxes.add(mailbox);
      } else if (!swept) {
        current.failedTwice++;
      }
    }
  }

  private static void erase(MessageIndex index, Run current) {
    try {
      index.purge(MessageIndex.Pace.FULL, () -> current.abandoned);
      index.verify();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void finish(Run current, CompletableFuture<Void> erasure, MessageIndex index)
      throws IOException {
    try {
      erasure.join();
    } catch (CompletionException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      end(current, 0, String.valueOf(cause));
      throw cause instanceof IOException io ? io : new IOException(cause);
    }
    int failed = current.failedTwice;
    end(
        current,
        current.toErase,
        failed == 0 ? null : "mailboxes that could not be checked: " + failed);
    exchangeNote(index, false);
    index.save();
  }

  private void end(Run current, long erased, @Nullable String problem) {
    Sweep sweep = new Sweep(current.started, clock.instant(), erased, problem);
    current.abandoned = true;
    run = null;
    last = sweep;
    finishedSinceNote = sweep;
    String line = "the sweep of the index that started at " + sweep.started();
    if (problem == null) {
      log.info(line + " is complete. Deleted messages erased: " + erased);
    } else {
      log.report(
          UpkeepLog.Trouble.SWEEP, line + " is incomplete, and will be repeated: " + problem);
    }
    current.waiters.forEach(waiter -> waiter.complete(sweep));
  }

  @Override
  public void startOver() {
    if (run != null) {
      end(run, 0, "the index was closed");
    }
    nextLook = Instant.MIN;
  }

  @Override
  public void failWaiters(IOException cause) {
    while (!requests.isEmpty()) {
      requests.remove().completeExceptionally(cause);
    }
    if (run != null) {
      end(run, 0, String.valueOf(cause.getMessage()));
    }
  }
}
