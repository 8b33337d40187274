package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexedMailbox;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Messages that could not be indexed. Searches scan them, and each is tried again later. */
final class SkippedMessages implements Duty {
  /** Any further ones are left to the next fill. */
  private static final int MOST = 100_000;

  private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
  private static final Duration LONGEST_RETRY = Duration.ofHours(6);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(15);

  private record Message(String mailboxId, long uid) {}

  private record Retry(String owner, Backoff backoff) {}

  private final Map<Message, Retry> skipped = new HashMap<>();
  private final Backlog backlog;
  private final UpkeepLog log;
  private final InstantSource clock;
  private Instant nextLook = Instant.MIN;

  SkippedMessages(Backlog backlog, UpkeepLog log, InstantSource clock) {
    this.backlog = backlog;
    this.log = log;
    this.clock = clock;
  }

  synchronized void add(IndexedMailbox mailbox, long uid, String why) {
    Message message = new Message(mailbox.id(), uid);
    if (skipped.size() < MOST || skipped.containsKey(message)) {
      skipped
          .computeIfAbsent(
              message, first -> new Retry(mailbox.owner(), new Backoff(FIRST_RETRY, LONGEST_RETRY)))
          .backoff()
          .failed(clock.instant());
    }
    log.report(
        UpkeepLog.Trouble.MESSAGE,
        "UID "
            + uid
            + " of the mailbox "
            + mailbox.id()
            + " is left out of the index for now: "
            + why);
  }

  synchronized void forget(String mailboxId, long uid) {
    skipped.remove(new Message(mailboxId, uid));
  }

  synchronized void forget(String mailboxId) {
    skipped.keySet().removeIf(message -> message.mailboxId().equals(mailboxId));
  }

  synchronized boolean contains(String mailboxId, long uid) {
    return skipped.containsKey(new Message(mailboxId, uid));
  }

  /** Tells whether it is too early to try this message again. */
  synchronized boolean isResting(String mailboxId, long uid) {
    Retry retry = skipped.get(new Message(mailboxId, uid));
    return retry != null && !retry.backoff().isOver(clock.instant());
  }

  synchronized int count() {
    return skipped.size();
  }

  /** Queues those whose time has come. */
  @Override
  public synchronized boolean step(MailboxUpdater updater) {
    Instant now = clock.instant();
    if (!now.isBefore(nextLook)) {
      nextLook = now.plus(LOOK_EVERY);
      skipped.forEach(
          (message, retry) -> {
            if (retry.backoff().isOver(now)) {
              backlog.change(retry.owner(), message.mailboxId(), List.of(message.uid()), List.of());
            }
          });
    }
    return false;
  }
}
