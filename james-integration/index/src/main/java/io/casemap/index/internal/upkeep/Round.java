package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.upkeep.MailboxJob.Comparison;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One visit to every mailbox. It compares each with the index, and leaves what is lacking to the
 * fill. It keeps no record of its place: the next round finds in the index what has been done.
 */
final class Round {
  /** Compared in a second, unless an admin waits. */
  private static final int MESSAGES_PER_SECOND = 20_000;

  private interface Work {
    void run(MailboxUpdater updater) throws IOException;
  }

  /** One that fails gets a second try, after all the others. */
  private record Visit(Work work, boolean isListing, boolean isLastTry) {}

  final Instant started;
  private final Backlog backlog;
  private final UpkeepLog log;
  private final boolean fills;
  private final @Nullable SelfCheck check;
  private final Throttle throttle;
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Set<String> comparedIds = new HashSet<>();
  private long total;
  private long withoutRoom;
  private int failed;
  private boolean listedAll = true;

  /** With a {@code check} it is the round of a sweep, which also looks for deleted mailboxes. */
  Round(Instant started, boolean fills, @Nullable SelfCheck check, Backlog backlog, UpkeepLog log) {
    this.started = started;
    this.fills = fills;
    this.check = check;
    this.backlog = backlog;
    this.log = log;
    this.throttle = new Throttle(MESSAGES_PER_SECOND, started);
    if (check != null) {
      visits.add(new Visit(this::listIndexedMailboxes, true, false));
    }
    visits.add(new Visit(this::listUsers, true, false));
  }

  boolean hasVisitedAll() {
    return visits.isEmpty();
  }

  /** False if it takes another round to find all that the index lacks. */
  boolean hasQueuedAll() {
    return listedAll && withoutRoom == 0;
  }

  /** The mailboxes and lists that could not be checked. */
  int failures() {
    return failed;
  }

  long total() {
    return total;
  }

  long done() {
    return Math.max(
        0, total - withoutRoom - backlog.sum(job -> job.isForFill() ? job.lacking() : 0));
  }

  /** Returns false if it has to wait. */
  boolean step(MailboxUpdater updater, boolean hurries) throws IOException {
    if (!hurries && !throttle.allows(updater.now())) {
      return false;
    }
    Visit visit = visits.remove();
    boolean done = false;
    try {
      visit.work.run(updater);
      done = true;
    } catch (StoreFailure e) {
      log.report(e);
    } finally {
      if (!done && !visit.isLastTry) {
        visits.add(new Visit(visit.work, visit.isListing, true));
      } else if (!done) {
        failed++;
        listedAll &= !visit.isListing;
      }
    }
    return true;
  }

  private void listIndexedMailboxes(MailboxUpdater updater) throws IOException {
    updater.publish();
    for (IndexedMailbox mailbox : updater.index.mailboxes()) {
      Work work =
          same -> {
            same.removeIfGone(mailbox);
            compare(mailbox.owner(), mailbox.id(), same);
          };
      visits.add(new Visit(work, false, false));
    }
  }

  private void listUsers(MailboxUpdater updater) throws StoreFailure {
    for (String user : StoreFailure.guard("the list of users", updater.store::users)) {
      visits.add(new Visit(same -> listMailboxes(user, same.store), true, false));
    }
  }

  private void listMailboxes(String user, MailStore store) throws StoreFailure {
    for (String id : StoreFailure.guard("the mailboxes of " + user, () -> store.mailboxIds(user))) {
      visits.addFirst(new Visit(updater -> compare(user, id, updater), false, false));
    }
  }

  private void compare(String owner, String mailboxId, MailboxUpdater updater) throws IOException {
    if (comparedIds.contains(mailboxId)) {
      return;
    }
    Instant began = updater.now();
    MailboxJob job =
        backlog.add(
            owner,
            mailboxId,
            same -> {
              same.compareForFill(check == null ? Comparison.UIDS : Comparison.STAMPS);
              return same;
            });
    try {
      updater.compare(job).ifPresent(compared -> count(compared, began));
      comparedIds.add(mailboxId);
      job.forgetLackingUids();
      if (!job.isUrgent()) {
        job.finishIfDone();
      }
    } finally {
      if (job.isForFill() && !(fills && backlog.hasRoomForFill())) {
        withoutRoom += Math.max(1, job.lacking());
        job.leaveFill();
      }
      backlog.removeIfDone(job);
    }
  }

  private void count(MailboxUpdater.Compared compared, Instant began) {
    total += compared.messages();
    throttle.spend(compared.messages(), began);
    if (check != null) {
      check.drawFrom(compared.mailbox(), compared.entries());
    }
  }
}
