package io.casemap.index.internal.upkeep;

import java.io.IOException;
import java.time.Instant;
import java.util.List;

/**
 * Gives the jobs their turns. New mail, mailboxes that someone waits for, and the fill each have a
 * duty of their own, so none waits for another.
 */
final class BacklogWorker {
  private final Backlog backlog;
  private final UpkeepContext context;
  private final Throttle fill;
  private volatile boolean changesUnpublished;

  BacklogWorker(Backlog backlog, UpkeepContext context) {
    this.backlog = backlog;
    this.context = context;
    this.fill = new Throttle(context.schedule().fillRate(), context.now());
  }

  /** It is 0 only once all that was done can be found. */
  long waitingMessages() {
    return backlog.sum(MailboxJob::remaining) + (changesUnpublished ? 1 : 0);
  }

  /** The duty for the messages that events and searches have named. */
  boolean applyChanges(MailboxUpdater updater) throws IOException {
    List<MailboxJob> jobs = backlog.withSingleMessages(MailboxUpdater.SLICE);
    if (jobs.isEmpty() && changesUnpublished) {
      updater.publish();
      changesUnpublished = false;
    }
    long room = MailboxUpdater.SLICE;
    for (int i = 0; i < jobs.size() && room > 0; i++) {
      MailboxJob job = jobs.get(i);
      changesUnpublished = true;
      try {
        room -= updater.applyChanges(job);
      } catch (StoreFailure e) {
        context.log().report(e);
      } finally {
        backlog.putLast(job);
        backlog.removeIfDone(job);
      }
    }
    return !jobs.isEmpty();
  }

  /** The duty for mailboxes that someone waits for. They take turns, at full speed. */
  boolean advanceUrgent(MailboxUpdater updater) throws IOException {
    MailboxJob job = backlog.first(MailboxJob::isUrgent).orElse(null);
    if (job != null) {
      backlog.putLast(job);
      advance(job, MailboxUpdater.SLICE, updater);
    }
    return job != null;
  }

  /** The duty for the fill, which does one mailbox after another at the set rate. */
  boolean advanceFill(MailboxUpdater updater) throws IOException {
    Instant now = context.now();
    MailboxJob job =
        fill.allows(now)
            ? backlog.first(each -> each.isForFill() && !each.isUrgent()).orElse(null)
            : null;
    if (job != null) {
      fill.spend(
          advance(job, Math.min(context.schedule().fillRate(), MailboxUpdater.SLICE), updater),
          now);
    }
    return job != null;
  }

  /** Returns how many messages it tried to read. */
  private int advance(MailboxJob job, int most, MailboxUpdater updater) throws IOException {
    try {
      int count = updater.addLacking(job, most);
      if (job.lacking() == 0 && job.isUrgent()) {
        updater.publish();
      }
      job.finishIfDone();
      backlog.removeIfDone(job);
      return count;
    } catch (StoreFailure e) {
      context.log().report(e);
      job.storeFailed(e, context.now());
      return 0;
    } catch (IOException | RuntimeException | Error e) {
      backlog.putLast(job);
      throw e;
    }
  }
}
