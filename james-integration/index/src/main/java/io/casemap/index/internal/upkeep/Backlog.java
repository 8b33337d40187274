package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.upkeep.UpkeepLog.Trouble;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The jobs that are not done, one for each mailbox. Any thread may call it. */
final class Backlog {
  /** While mail keeps coming, indexing waits, so that it writes larger batches. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final Map<String, MailboxJob> jobs = new HashMap<>();
  private final Burst burst = new Burst(LONGEST_WAIT);
  private final int room;
  private final UpkeepContext context;
  private long places;

  /** When events may last have been lost. A round that starts later makes up for them. */
  volatile Instant mailMissedAt;

  /** {@code room} is in jobs, of which the fill may take half. */
  Backlog(int room, UpkeepContext context) {
    this.room = room;
    this.context = context;
    mailMissedAt = context.now();
  }

  /** Gives the mailbox's job more work, whether there is room or not. */
  synchronized MailboxJob add(String owner, String mailboxId, Consumer<MailboxJob> work) {
    MailboxJob job = jobs.get(mailboxId);
    if (job == null) {
      job = new MailboxJob(owner, mailboxId);
      jobs.put(mailboxId, job);
      putLast(job);
    }
    job.owner = owner;
    work.accept(job);
    return job;
  }

  synchronized void addIfRoom(String owner, String mailboxId, Consumer<MailboxJob> work) {
    if (jobs.size() < room || jobs.containsKey(mailboxId)) {
      add(owner, mailboxId, work);
    } else {
      mailMissedAt = context.now();
      String line =
          "the index has work for too many mailboxes waiting, and leaves further work to the fill";
      context.log().report(Trouble.OVERFLOW, line);
    }
  }

  synchronized void change(
      String owner, String mailboxId, Collection<Long> added, Collection<Long> removed) {
    Instant now = context.now();
    burst.note(now);
    addIfRoom(owner, mailboxId, job -> job.change(added, removed, now));
  }

  synchronized void putFirst(String mailboxId) {
    MailboxJob job = jobs.get(mailboxId);
    if (job != null) {
      job.hurry();
      job.place = - ++places;
    }
  }

  synchronized void putLast(MailboxJob job) {
    job.place = ++places;
  }

  /** The first jobs whose events or unreadable messages are due. */
  synchronized List<MailboxJob> withSingleMessages(int most) {
    Instant now = context.now();
    boolean due = burst.isOver(now);
    List<MailboxJob> first =
        inOrder(job -> (due && job.hasChangesDue(now)) || job.toTryAgain(now, 1).length > 0)
            .limit(most)
            .toList();
    if (due && first.isEmpty()) {
      burst.reset();
    }
    return first;
  }

  /** The first job of a kind that is not resting after a failure. */
  synchronized Optional<MailboxJob> first(Predicate<MailboxJob> kind) {
    Instant now = context.now();
    return inOrder(kind.and(job -> !job.isResting(now))).findFirst();
  }

  private Stream<MailboxJob> inOrder(Predicate<MailboxJob> kind) {
    return jobs.values().stream().filter(kind).sorted(Comparator.comparingLong(job -> job.place));
  }

  synchronized boolean hasRoomForFill() {
    return jobs.size() <= room / 2;
  }

  /** When room is short, unreadable messages are left to the next comparison. */
  synchronized void removeIfDone(MailboxJob job) {
    if (job.remaining() == 0 && (job.unreadableCount() == 0 || !hasRoomForFill())) {
      jobs.remove(job.mailboxId, job);
    }
  }

  synchronized long sum(ToLongFunction<MailboxJob> count) {
    return jobs.values().stream().mapToLong(count).sum();
  }

  synchronized void forEach(Consumer<MailboxJob> action) {
    for (MailboxJob job : List.copyOf(jobs.values())) {
      action.accept(job);
      removeIfDone(job);
    }
  }
}
