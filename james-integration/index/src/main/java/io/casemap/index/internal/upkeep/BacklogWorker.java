package io.casemap.index.internal.upkeep;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works off the {@link Backlog}. Single messages and whole mailboxes take turns, so new mail does
 * not wait for old. Work that fails goes back to the end of the queue.
 */
final class BacklogWorker implements Duty {
  /** After so many failures of the host's storage in a row, a rebuild goes on to other mail. */
  private static final int TRIES_OF_A_REBUILD = 3;

  private final Backlog backlog;
  private final UpkeepLog log;
  private @Nullable MailboxJob wholeMailbox;
  private boolean changesUnpublished;

  /** Messages that have left the backlog and cannot be found yet. Guarded by the backlog. */
  private long inProgress;

  BacklogWorker(Backlog backlog, UpkeepLog log) {
    this.backlog = backlog;
    this.log = log;
  }

  long waitingMessages() {
    synchronized (backlog) {
      return backlog.size() + inProgress;
    }
  }

  /** The duty for whole mailboxes. */
  @Override
  public boolean step(MailboxUpdater updater) throws IOException {
    try {
      return advanceWholeMailbox(updater);
    } finally {
      countInProgress();
    }
  }

  /** The duty for single messages. */
  boolean stepChanges(MailboxUpdater updater) throws IOException {
    try {
      return applyChanges(updater);
    } finally {
      countInProgress();
    }
  }

  private void countInProgress() {
    synchronized (backlog) {
      inProgress =
          (wholeMailbox == null ? 0 : wholeMailbox.remaining()) + (changesUnpublished ? 1 : 0);
    }
  }

  private boolean applyChanges(MailboxUpdater updater) throws IOException {
    int room = MailboxUpdater.SLICE;
    while (room > 0) {
      MailboxJob job;
      synchronized (backlog) {
        job = begin(backlog.takeChanges(room));
      }
      if (job == null) {
        if (changesUnpublished) {
          updater.publish();
          changesUnpublished = false;
        }
        return room < MailboxUpdater.SLICE;
      }
      room -= (int) Math.max(1, job.remaining());
      changesUnpublished = true;
      try {
        while (job.remaining() > 0) {
          updater.advance(job, MailboxUpdater.SLICE);
        }
      } catch (StoreFailure e) {
        log.report(e);
      } finally {
        if (job.remaining() > 0) {
          backlog.compare(job.owner, job.mailboxId);
        }
      }
    }
    return true;
  }

  private boolean advanceWholeMailbox(MailboxUpdater updater) throws IOException {
    MailboxJob job;
    synchronized (backlog) {
      job = wholeMailbox == null ? begin(backlog.takeWhole()) : wholeMailbox;
    }
    if (job == null) {
      return false;
    }
    wholeMailbox = null;
    try {
      updater.advance(job, MailboxUpdater.SLICE);
      job.retry.succeeded();
      if (job.remaining() > 0) {
        wholeMailbox = job;
      } else {
        updater.publish();
        job.waiters.forEach(waiter -> waiter.complete(job.indexed));
      }
    } catch (StoreFailure e) {
      log.report(e);
      job.retry.failed(updater.now());
      if (job.retry.failures() >= TRIES_OF_A_REBUILD) {
        job.failWaiters(e);
      }
      backlog.putLast(job);
    } catch (IOException | RuntimeException | Error e) {
      backlog.putLast(job);
      throw e;
    }
    return true;
  }

  private @Nullable MailboxJob begin(Optional<MailboxJob> taken) {
    inProgress += taken.map(MailboxJob::remaining).orElse(0L);
    return taken.orElse(null);
  }

  @Override
  public void startOver() {
    synchronized (backlog) {
      if (wholeMailbox != null) {
        backlog.putLast(wholeMailbox);
      }
      wholeMailbox = null;
      changesUnpublished = false;
      inProgress = 0;
      backlog.startOver();
    }
  }

  @Override
  public void failWaiters(IOException cause) {
    if (wholeMailbox != null) {
      wholeMailbox.failWaiters(cause);
    }
    backlog.failWaiters(cause);
  }
}
