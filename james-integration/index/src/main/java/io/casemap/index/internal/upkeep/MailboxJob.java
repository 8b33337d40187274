package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.Uids;
import io.casemap.internal.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/**
 * The one kind of work: to make a mailbox's entries equal to its messages. Events name single
 * messages, and all else asks for a comparison.
 */
final class MailboxJob {
  /** Past this, comparing the mailbox is cheaper than naming the messages. */
  static final int MOST_CHANGES = 250;

  /** Any further ones are left to the next comparison. */
  private static final int MOST_UNREADABLE = 10_000;

  /** After so many failures of the host's storage in a row, a rebuild goes on to other mail. */
  private static final int TRIES_OF_A_REBUILD = 3;

  /** A client that fills a mailbox has the storage to itself for this long. */
  private static final Duration LONGEST_IMPORT = Duration.ofSeconds(30);

  /** How entries are compared with messages, from the cheapest way to the surest. */
  enum Comparison {
    NONE,
    UIDS,
    STAMPS,
    FROM_SCRATCH
  }

  /** The messages that events have named. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Changes(long[] added, long[] removed) {}

  final String mailboxId;
  volatile String owner;

  /** The job with the lowest goes first. Guarded by the backlog. */
  long place;

  private final Set<Long> added = new TreeSet<>();
  private final Set<Long> removed = new TreeSet<>();
  private final Map<Long, Backoff> unreadable = new TreeMap<>();
  private final List<CompletableFuture<Long>> rebuilds = new ArrayList<>();
  private final Backoff retry = new Backoff(Schedule.RETRY_MAIL);
  private final Burst burst = new Burst(LONGEST_IMPORT);
  private boolean tooManyChanges;
  private Comparison comparison = Comparison.NONE;

  /** A user or an admin waits for the whole mailbox. */
  private boolean urgent;

  private boolean forFill;
  private long messages;

  /** What the last comparison found. The last {@link #lacking} of them are still to be read. */
  private long[] toRead = Uids.NONE;

  private int lacking;

  MailboxJob(String owner, String mailboxId) {
    this.owner = owner;
    this.mailboxId = mailboxId;
  }

  synchronized void change(Collection<Long> newUids, Collection<Long> goneUids, Instant now) {
    burst.note(now);
    tooManyChanges |=
        added.size() + removed.size() + newUids.size() + goneUids.size() > MOST_CHANGES;
    if (tooManyChanges) {
      return;
    }
    newUids.stream().filter(uid -> !unreadable.containsKey(uid)).forEach(added::add);
    removed.addAll(goneUids);
    goneUids.forEach(added::remove);
  }

  synchronized void compareSoon(Comparison least) {
    urgent = true;
    compareAgain(least);
  }

  synchronized void compareForFill(Comparison least) {
    forFill = true;
    compareAgain(least);
  }

  synchronized void compareAgain(Comparison least) {
    comparison = least.compareTo(comparison) > 0 ? least : comparison;
  }

  /** Completes {@code done} with the number of messages that were indexed. */
  synchronized void rebuild(CompletableFuture<Long> done) {
    compareSoon(Comparison.FROM_SCRATCH);
    retry.succeeded();
    rebuilds.add(done);
  }

  /** What the fill would do in its turn is done at once. */
  synchronized void hurry() {
    urgent |= forFill;
    burst.reset();
  }

  synchronized void leaveFill() {
    forFill = false;
    lacking = urgent ? lacking : 0;
  }

  synchronized boolean isUrgent() {
    return urgent;
  }

  synchronized boolean isForFill() {
    return forFill;
  }

  synchronized boolean isResting(Instant now) {
    return !retry.isOver(now);
  }

  synchronized boolean hasChangesDue(Instant now) {
    return (tooManyChanges || !added.isEmpty() || !removed.isEmpty()) && burst.isOver(now);
  }

  /** Empties the queue. If applying the changes fails, the caller must ask for a comparison. */
  synchronized Changes takeChanges() {
    Changes taken = new Changes(Uids.of(added), Uids.of(removed));
    if (tooManyChanges) {
      taken = new Changes(Uids.NONE, Uids.NONE);
      compareSoon(Comparison.UIDS);
    }
    tooManyChanges = false;
    added.clear();
    removed.clear();
    burst.reset();
    return taken;
  }

  /** The unreadable messages whose time has come. A comparison that waits will try them itself. */
  synchronized long[] toTryAgain(Instant now, int most) {
    return unreadable.isEmpty() || comparison != Comparison.NONE
        ? Uids.NONE
        : unreadable.keySet().stream()
            .filter(uid -> mayRead(uid, now))
            .limit(most)
            .mapToLong(uid -> uid)
            .toArray();
  }

  synchronized boolean mayRead(long uid, Instant now) {
    Backoff wait = unreadable.get(uid);
    return wait == null || wait.isOver(now);
  }

  synchronized boolean wasUnreadable(long uid) {
    return unreadable.containsKey(uid);
  }

  synchronized void unreadable(long uid, Instant now) {
    added.remove(uid);
    if (unreadable.size() < MOST_UNREADABLE || unreadable.containsKey(uid)) {
      unreadable.computeIfAbsent(uid, first -> new Backoff(Schedule.RETRY_MAIL)).failed(now);
    }
  }

  /** These messages have their entries, or are gone. */
  synchronized void settled(long[] uids) {
    for (long uid : uids) {
      added.remove(uid);
      unreadable.remove(uid);
    }
  }

  synchronized Comparison takeComparison() {
    Comparison taken = comparison;
    comparison = Comparison.NONE;
    return taken;
  }

  synchronized void compared(long messageCount, long[] withoutEntry) {
    messages = messageCount;
    toRead = withoutEntry;
    lacking = withoutEntry.length;
    unreadable.keySet().removeIf(uid -> !Uids.has(withoutEntry, uid));
  }

  /** Keeps only their number, so that thousands of jobs can wait in little memory. */
  synchronized void forgetLackingUids() {
    toRead = Uids.NONE;
    compareAgain(lacking > 0 ? Comparison.UIDS : Comparison.NONE);
  }

  synchronized long[] nextSlice(int most) {
    int from = toRead.length - lacking;
    return Arrays.copyOfRange(toRead, from, from + Math.min(most, lacking));
  }

  synchronized void sliceDone(int count) {
    lacking -= count;
    retry.succeeded();
  }

  synchronized int lacking() {
    return lacking;
  }

  /** Ends the work on the whole mailbox, if none is left. */
  synchronized void finishIfDone() {
    if (lacking == 0 && comparison == Comparison.NONE) {
      urgent = false;
      forFill = false;
      toRead = Uids.NONE;
      rebuilds.forEach(rebuild -> rebuild.complete(messages - unreadable.size()));
      rebuilds.clear();
    }
  }

  synchronized void storeFailed(StoreFailure cause, Instant now) {
    retry.failed(now);
    if (retry.failures() >= TRIES_OF_A_REBUILD) {
      failWaiters(cause);
    }
  }

  /** The index has been closed, and may have lost its last changes. */
  synchronized void startOver() {
    if (urgent) {
      compareAgain(rebuilds.isEmpty() ? Comparison.UIDS : Comparison.FROM_SCRATCH);
    }
  }

  /** The work stays. */
  synchronized void failWaiters(Exception cause) {
    rebuilds.forEach(rebuild -> rebuild.completeExceptionally(cause));
    rebuilds.clear();
  }

  /** The messages that wait. A mailbox that has not been compared yet counts as one. */
  synchronized long remaining() {
    return (long) added.size()
        + removed.size()
        + (urgent || forFill || tooManyChanges ? Math.max(1, lacking) : 0);
  }

  synchronized int unreadableCount() {
    return unreadable.size();
  }
}
