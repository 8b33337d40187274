package io.casemap.index.internal.upkeep;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The work that waits for the indexer, by mailbox. It is bounded: what it drops costs only time.
 */
final class Backlog {
  private static final int MOST_MAILBOXES = 10_000;
  private static final int MOST_UIDS = 100_000;

  /** While mail keeps coming, indexing waits for a pause of this length, ... */
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(250);

  /** ... but no longer than this, ... */
  private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(5);

  /** ... unless each message comes within this time of the last, as in an import, ... */
  private static final long FLOOD_SPACING = TimeUnit.MILLISECONDS.toNanos(20);

  /** ... which then has the storage to itself for this long. */
  private static final long LONGEST_WAIT_IN_A_FLOOD = TimeUnit.MINUTES.toNanos(1);

  /** What is to be done for one mailbox. */
  static final class Work {
    final String owner;
    final String mailboxId;
    final SortedSet<Long> added = new TreeSet<>();
    final SortedSet<Long> removed = new TreeSet<>();

    /** Completes with the number of messages that were indexed. */
    final CompletableFuture<Long> done = new CompletableFuture<>();

    /** The index is to be compared with the whole mailbox. */
    boolean whole;

    boolean fromScratch;
    boolean onlyRemoves;

    Work(String owner, String mailboxId) {
      this.owner = owner;
      this.mailboxId = mailboxId;
    }

    private int uids() {
      return added.size() + removed.size();
    }
  }

  private final Map<String, Work> waiting = new LinkedHashMap<>();
  private final LongSupplier nanos;
  private int uids;
  private boolean wholeWaits;
  private long firstPut;
  private long lastPut;

  Backlog(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /** Lets {@code change} add to a mailbox's work, and returns that work's outcome. */
  synchronized CompletableFuture<Long> put(String owner, String mailboxId, Consumer<Work> change) {
    if (waiting.size() >= MOST_MAILBOXES && !waiting.containsKey(mailboxId)) {
      return CompletableFuture.failedFuture(new IOException("the index's backlog is full"));
    }
    lastPut = nanos.getAsLong();
    firstPut = waiting.isEmpty() ? lastPut : firstPut;
    Work work = waiting.computeIfAbsent(mailboxId, id -> new Work(owner, id));
    uids -= work.uids();
    change.accept(work);
    if (work.whole || uids + work.uids() > MOST_UIDS) {
      work.whole = true;
      work.added.clear();
      work.removed.clear();
    }
    uids += work.uids();
    if (work.whole) {
      wholeWaits = true;
    }
    if (work.whole || firstPut == lastPut) {
      notifyAll();
    }
    return work.done;
  }

  /** Waits until work is due, or the time is over. */
  synchronized void await(Duration longest) throws InterruptedException {
    long end = nanos.getAsLong() + longest.toNanos();
    for (long left = longest.toNanos(); left > 0 && !wholeWaits; ) {
      long now = nanos.getAsLong();
      left = waiting.isEmpty() ? end - now : Math.min(end - now, untilDue(now));
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  private long untilDue(long now) {
    long wait = Math.max(LONGEST_WAIT, Math.min(uids * FLOOD_SPACING, LONGEST_WAIT_IN_A_FLOOD));
    return Math.min(lastPut + PAUSE - now, firstPut + wait - now);
  }

  /** Takes the work for single messages, if it is due. */
  synchronized List<Work> takeSmall() {
    List<Work> small =
        untilDue(nanos.getAsLong()) > 0
            ? List.of()
            : waiting.values().stream().filter(work -> !work.whole).toList();
    small.forEach(this::remove);
    return small;
  }

  /** Takes the whole mailbox that has waited longest. */
  synchronized Optional<Work> takeWhole() {
    Optional<Work> first = waiting.values().stream().filter(work -> work.whole).findFirst();
    first.ifPresent(this::remove);
    wholeWaits = first.isPresent();
    return first;
  }

  private void remove(Work work) {
    waiting.remove(work.mailboxId);
    uids -= work.uids();
  }

  /** Messages that wait, with a whole mailbox counted as one. */
  synchronized long size() {
    return uids + waiting.values().stream().filter(work -> work.whole).count();
  }

  /** Releases whoever waits for the outcome of a rebuild. The work stays. */
  synchronized void cancelWaiters() {
    waiting.values().forEach(work -> work.done.cancel(false));
  }
}
