package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The work that events, searches and admins have asked for, and that has not begun. */
final class Backlog {
  static final int MOST_MAILBOXES = 10_000;
  private static final int MOST_UIDS = 100_000;

  /** While mail keeps coming, indexing waits for a pause, so that it writes larger batches. */
  private static final Duration PAUSE = Duration.ofMillis(250);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private record Changes(String owner, NavigableSet<Long> added, NavigableSet<Long> removed) {
    int size() {
      return added.size() + removed.size();
    }
  }

  private final Map<String, Changes> changes = new LinkedHashMap<>();
  private final Map<String, MailboxJob> wholeMailboxes = new LinkedHashMap<>();
  private final InstantSource clock;
  private final Runnable overflow;
  private int uids;
  private Instant firstChange = Instant.MIN;
  private Instant lastChange = Instant.MIN;

  /** {@code overflow} is run for each piece of work that there is no room for. */
  Backlog(InstantSource clock, Runnable overflow) {
    this.clock = clock;
    this.overflow = overflow;
  }

  synchronized void change(
      String owner, String mailboxId, Collection<Long> added, Collection<Long> removed) {
    if (!hasRoom(changes, mailboxId)) {
      return;
    }
    if (uids + added.size() + removed.size() > MOST_UIDS) {
      compare(owner, mailboxId);
      return;
    }
    lastChange = clock.instant();
    firstChange = changes.isEmpty() ? lastChange : firstChange;
    Changes waiting =
        changes.computeIfAbsent(
            mailboxId, first -> new Changes(owner, new TreeSet<>(), new TreeSet<>()));
    uids -= waiting.size();
    waiting.added().addAll(added);
    waiting.removed().addAll(removed);
    removed.forEach(waiting.added()::remove);
    uids += waiting.size();
  }

  synchronized void compare(String owner, String mailboxId) {
    if (hasRoom(wholeMailboxes, mailboxId)) {
      wholeMailboxes.putIfAbsent(mailboxId, MailboxJob.whole(owner, mailboxId));
    }
  }

  /** There is always room for a rebuild, since its caller waits for it. */
  synchronized CompletableFuture<Long> rebuild(String owner, String mailboxId) {
    MailboxJob job = MailboxJob.whole(owner, mailboxId);
    CompletableFuture<Long> done = new CompletableFuture<>();
    job.fromScratch = true;
    job.waiters.add(done);
    putLast(job);
    return done;
  }

  /** Queues a job for a whole mailbox, and merges it with any that waits for the same one. */
  synchronized void putLast(MailboxJob job) {
    MailboxJob other = wholeMailboxes.put(job.mailboxId, job);
    if (other != null) {
      job.fromScratch |= other.fromScratch;
      job.waiters.addAll(other.waiters);
      job.startOver();
    }
  }

  private boolean hasRoom(Map<String, ?> queue, String mailboxId) {
    boolean room = queue.size() < MOST_MAILBOXES || queue.containsKey(mailboxId);
    if (!room) {
      overflow.run();
    }
    return room;
  }

  /** Takes one mailbox's changes, if they are due. New messages past {@code most} queue again. */
  synchronized Optional<MailboxJob> takeChanges(int most) {
    Instant now = clock.instant();
    if (changes.isEmpty()
        || (now.isBefore(lastChange.plus(PAUSE)) && now.isBefore(firstChange.plus(LONGEST_WAIT)))) {
      return Optional.empty();
    }
    Map.Entry<String, Changes> first = changes.entrySet().iterator().next();
    String mailboxId = first.getKey();
    Changes taken = first.getValue();
    changes.remove(mailboxId);
    long[] added = poll(taken.added(), most);
    long[] removed = poll(taken.removed(), MOST_UIDS);
    uids -= added.length + removed.length;
    if (taken.size() > 0) {
      changes.put(mailboxId, taken);
    }
    return Optional.of(MailboxJob.changes(taken.owner(), mailboxId, added, removed));
  }

  private static long[] poll(NavigableSet<Long> uids, int most) {
    return Stream.generate(uids::pollFirst)
        .limit(Math.min(most, uids.size()))
        .mapToLong(uid -> uid)
        .toArray();
  }

  /** Takes the whole mailbox that has waited longest, unless it is resting after a failure. */
  synchronized Optional<MailboxJob> takeWhole() {
    Instant now = clock.instant();
    Optional<MailboxJob> first =
        wholeMailboxes.values().stream().filter(job -> job.retry.isOver(now)).findFirst();
    first.ifPresent(job -> wholeMailboxes.remove(job.mailboxId));
    return first;
  }

  /** See {@link MailboxJob#remaining}. */
  synchronized long size() {
    return uids + wholeMailboxes.values().stream().mapToLong(MailboxJob::remaining).sum();
  }

  synchronized void startOver() {
    wholeMailboxes.values().forEach(MailboxJob::startOver);
  }

  /** The work stays. */
  synchronized void failWaiters(Exception cause) {
    wholeMailboxes.values().forEach(job -> job.failWaiters(cause));
  }
}
