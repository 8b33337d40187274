package io.casemap.index.internal.upkeep;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pass through all stored mail. It first counts what the index lacks, and then indexes that at
 * a set rate. It keeps no record of its place: the next pass finds in the index what has been done.
 */
final class FillPass {
  final Instant started;

  private final int messagesPerSecond;
  private final UpkeepLog log;
  private final Backoff retry = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(10));
  private final Deque<String> usersToCount = new ArrayDeque<>();

  /** For each user, how many messages the index lacks. */
  private final Map<String, Long> usersToFill = new LinkedHashMap<>();

  /** Users with a mailbox that failed. They get another turn after all others. */
  private final Map<String, Long> usersToRetry = new LinkedHashMap<>();

  private final Deque<String> mailboxes = new ArrayDeque<>();
  private boolean usersListed;
  private boolean counting = true;
  private @Nullable String user;
  private @Nullable MailboxJob job;
  private long total;
  private long lacking;
  private long read;
  private Instant nextSlice;

  FillPass(Instant started, int messagesPerSecond, UpkeepLog log) {
    this.started = started;
    this.messagesPerSecond = messagesPerSecond;
    this.log = log;
    this.nextSlice = started;
  }

  boolean isCounting() {
    return counting;
  }

  /** All that is left are mailboxes that have failed, if any. */
  boolean hasVisitedAll() {
    return !counting && user == null && usersToFill.isEmpty();
  }

  boolean isFinished() {
    return hasVisitedAll() && usersToRetry.isEmpty();
  }

  long total() {
    return total;
  }

  long done() {
    return total - lacking;
  }

  long messagesRead() {
    return read;
  }

  /** Returns false if it has to wait. */
  boolean step(MailboxUpdater updater) throws IOException {
    if (!retry.isOver(updater.now())) {
      return false;
    }
    try {
      if (!counting) {
        return fill(updater);
      }
      count(updater);
    } catch (StoreFailure e) {
      log.report(e);
      putOff(updater.now());
    } catch (IOException | RuntimeException | Error e) {
      putOff(updater.now());
      throw e;
    }
    return true;
  }

  private void count(MailboxUpdater updater) throws IOException {
    if (!usersListed) {
      usersToCount.addAll(StoreFailure.guard("the list of users", updater.store::users));
      usersListed = true;
    } else if (user != null && !mailboxes.isEmpty()) {
      MailboxUpdater.Count count = updater.count(user, mailboxes.remove());
      total += count.messages();
      lacking += count.lacking();
      if (count.lacking() > 0) {
        usersToFill.merge(user, count.lacking(), Long::sum);
      }
    } else if (!usersToCount.isEmpty()) {
      turnTo(usersToCount.remove(), updater);
    } else {
      user = null;
      counting = false;
    }
  }

  private boolean fill(MailboxUpdater updater) throws IOException {
    if (user != null && job != null) {
      return addSlice(user, job, updater);
    }
    if (user != null && !mailboxes.isEmpty()) {
      job = MailboxJob.whole(user, mailboxes.remove());
    } else if (user != null) {
      // The rest has been expunged or indexed by others, unless a mailbox has failed.
      long rest = usersToFill.getOrDefault(user, 0L);
      usersToFill.remove(user);
      if (usersToRetry.replace(user, rest) == null) {
        lacking -= rest;
      }
      user = null;
      if (usersToFill.isEmpty() && !usersToRetry.isEmpty()) {
        retry.failed(updater.now());
      }
    } else if (!usersToFill.isEmpty()) {
      turnTo(usersToFill.keySet().iterator().next(), updater);
    } else {
      usersToFill.putAll(usersToRetry);
      usersToRetry.clear();
    }
    return true;
  }

  private void turnTo(String next, MailboxUpdater updater) throws StoreFailure {
    user = next;
    mailboxes.addAll(
        StoreFailure.guard("the mailboxes of " + next, () -> updater.store.mailboxIds(next)));
  }

  private boolean addSlice(String owner, MailboxJob current, MailboxUpdater updater)
      throws IOException {
    Instant now = updater.now();
    if (now.isBefore(nextSlice)) {
      return false;
    }
    int count = updater.advance(current, Math.min(messagesPerSecond, MailboxUpdater.SLICE));
    // The thread wakes a little late, and may make up for that, but not for a longer pause.
    Instant earliest = now.minus(Indexer.TICK);
    nextSlice =
        (nextSlice.isAfter(earliest) ? nextSlice : earliest)
            .plus(Duration.ofSeconds(count).dividedBy(messagesPerSecond));
    read += count;
    long counted = Math.min(count, usersToFill.getOrDefault(owner, 0L));
    usersToFill.merge(owner, -counted, Long::sum);
    lacking -= counted;
    job = current.remaining() > 0 ? current : null;
    return true;
  }

  private void putOff(Instant now) {
    job = null;
    if (user == null) {
      retry.failed(now);
    } else {
      (counting ? usersToFill : usersToRetry).putIfAbsent(user, 0L);
    }
  }
}
