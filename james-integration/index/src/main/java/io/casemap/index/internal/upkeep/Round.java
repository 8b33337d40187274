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
    void run() throws IOException;
  }

  /** One that fails gets a second try, after all the others. */
  private record Visit(Work work, boolean isListing, boolean isLastTry) {}

  final Instant started;
  private final MailboxUpdater updater;
  private final Backlog backlog;
  private final @Nullable SelfCheck check;
  private final Throttle throttle;
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Set<String> comparedIds = new HashSet<>();
  private long total;
  private long withoutRoom;
  private int failed;
  private boolean listedAll = true;

  /** With a {@code check} it is the round of a sweep, which also looks for deleted mailboxes. */
  Round(MailboxUpdater updater, Backlog backlog, @Nullable SelfCheck check) {
    this.updater = updater;
    this.backlog = backlog;
    this.check = check;
    this.started = updater.context.now();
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
  boolean step(boolean hurries) throws IOException {
    if (!hurries && !throttle.allows(updater.context.now())) {
      return false;
    }
    Visit visit = visits.remove();
    boolean done = false;
    try {
      visit.work.run();
      done = true;
    } catch (StoreFailure e) {
      updater.context.log().report(e);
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

  private void listIndexedMailboxes() throws IOException {
    updater.publish();
    for (IndexedMailbox mailbox : updater.index.mailboxes()) {
      Work work =
          () -> {
            updater.removeIfGone(mailbox);
            compare(mailbox.owner(), mailbox.id());
          };
      visits.add(new Visit(work, false, false));
    }
  }

  private void listUsers() throws StoreFailure {
    for (String user : StoreFailure.guard("the list of users", updater.context.store()::users)) {
      visits.add(new Visit(() -> listMailboxes(user), true, false));
    }
  }

  private void listMailboxes(String user) throws StoreFailure {
    MailStore store = updater.context.store();
    for (String id : StoreFailure.guard("the mailboxes of " + user, () -> store.mailboxIds(user))) {
      visits.addFirst(new Visit(() -> compare(user, id), false, false));
    }
  }

  private void compare(String owner, String mailboxId) throws IOException {
    if (comparedIds.contains(mailboxId)) {
      return;
    }
    Instant began = updater.context.now();
    Comparison how = check == null ? Comparison.UIDS : Comparison.STAMPS;
    MailboxJob job = backlog.add(owner, mailboxId, same -> same.compareForFill(how));
    try {
      updater.compare(job).ifPresent(compared -> count(compared, began));
      comparedIds.add(mailboxId);
      job.forgetLackingUids();
      if (!job.isUrgent()) {
        job.finishIfDone();
      }
    } finally {
      if (job.isForFill()
          && !(updater.context.schedule().fillRate() > 0 && backlog.hasRoomForFill())) {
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
      check.drawFrom(compared.open().mailbox(), compared.entries());
    }
  }
}
