package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** What is to be done for one mailbox, and how far {@link MailboxUpdater} has come with it. */
final class MailboxJob {
  private static final long[] NONE = {};

  final String owner;
  final String mailboxId;

  /** The index is compared with the whole mailbox, to find what is to be added and removed. */
  final boolean whole;

  /** All of the mailbox's entries are made anew. */
  boolean fromScratch;

  /** Each is completed with the number of messages that were indexed. */
  final List<CompletableFuture<Long>> waiters = new ArrayList<>();

  /** The wait after the host's storage has failed on this mailbox. */
  final Backoff retry = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(10));

  /** The few UIDs that are being read. */
  final NavigableSet<Long> slice = new TreeSet<>();

  /** A message of the slice is unreadable, or was before, so each is read alone. */
  boolean oneByOne;

  long[] toRemove = NONE;
  long indexed;

  private long[] toAdd = NONE;
  private int sliced;
  private boolean planned;

  private MailboxJob(String owner, String mailboxId, boolean whole) {
    this.owner = owner;
    this.mailboxId = mailboxId;
    this.whole = whole;
  }

  static MailboxJob whole(String owner, String mailboxId) {
    return new MailboxJob(owner, mailboxId, true);
  }

  static MailboxJob changes(String owner, String mailboxId, long[] toAdd, long[] toRemove) {
    MailboxJob job = new MailboxJob(owner, mailboxId, false);
    job.plan(toAdd, toRemove);
    return job;
  }

  void plan(long[] add, long[] remove) {
    toAdd = add;
    toRemove = remove;
    sliced = 0;
    slice.clear();
    planned = true;
  }

  void planNothing() {
    plan(NONE, NONE);
  }

  void startOver() {
    planNothing();
    planned = false;
    indexed = 0;
  }

  boolean isPlanned() {
    return planned;
  }

  void takeSlice(int most) {
    while (slice.size() < most && sliced < toAdd.length) {
      slice.add(toAdd[sliced++]);
    }
  }

  /** The messages still to be added or removed. A mailbox that is not listed yet counts as one. */
  long remaining() {
    return planned ? (long) toAdd.length - sliced + slice.size() + toRemove.length : 1;
  }

  void failWaiters(Exception cause) {
    waiters.forEach(waiter -> waiter.completeExceptionally(cause));
    waiters.clear();
  }
}
