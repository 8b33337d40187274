package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Brings a mailbox's entries in an open index into line with the host's mail. A method throws a
 * {@link StoreFailure} if the host fails, and anything else if the index does.
 */
final class MailboxUpdater {
  /** Messages that are read before other work gets a turn. */
  static final int SLICE = 100;

  /** How many messages a mailbox has, and how many of them the index lacks. */
  record Count(long messages, long lacking) {}

  final MessageIndex index;
  final MailStore store;
  private final Collation collation;
  private final SkippedMessages skipped;
  private final InstantSource clock;
  private final LongConsumer removals;
  private final Set<String> unpublishedIds = new HashSet<>();

  /** {@code removals} is told how many entries have been removed because their mail is gone. */
  MailboxUpdater(
      MessageIndex index,
      MailStore store,
      Collation collation,
      SkippedMessages skipped,
      InstantSource clock,
      LongConsumer removals) {
    this.index = index;
    this.store = store;
    this.collation = collation;
    this.skipped = skipped;
    this.clock = clock;
    this.removals = removals;
  }

  Instant now() {
    return clock.instant();
  }

  void publish() throws IOException {
    index.publish();
    unpublishedIds.clear();
  }

  /** Takes a job a step further, and returns how many messages it tried to read. */
  int advance(MailboxJob job, int mostMessages) throws IOException {
    MailStore.Folder folder = open(job.owner, job.mailboxId).orElse(null);
    if (folder == null) {
      removals.accept(removeMailbox(job.mailboxId));
      job.planNothing();
      return 0;
    }
    IndexedMailbox mailbox =
        new IndexedMailbox(folder.owner(), job.mailboxId, folder.uidValidity());
    if (!job.isPlanned()) {
      if (job.fromScratch) {
        removeMailbox(job.mailboxId);
      }
      // The entries are listed first, so that one for a message that comes meanwhile stays.
      long[] entries = allEntries(mailbox);
      long[] uids = uids(mailbox, folder);
      job.plan(without(uids, entries), without(entries, uids));
    }
    remove(mailbox, job.toRemove);
    job.toRemove = new long[0];
    if (job.slice.isEmpty()) {
      takeSlice(job, mailbox, mostMessages);
    }
    return job.slice.isEmpty() ? 0 : addSlice(job, mailbox, folder);
  }

  private void takeSlice(MailboxJob job, IndexedMailbox mailbox, int most) throws IOException {
    job.takeSlice(most);
    job.slice.removeIf(uid -> skipped.isResting(mailbox.id(), uid));
    if (job.whole && !job.slice.isEmpty()) {
      // Another job or another server may have indexed them since the mailbox was listed.
      MessageIndex.Coverage covered = index.find(mailbox, List.of()).coverage();
      job.slice.removeIf(uid -> has(covered.searchable(), uid) || has(covered.tooLarge(), uid));
    }
    job.oneByOne = job.slice.stream().anyMatch(uid -> skipped.contains(mailbox.id(), uid));
  }

  private int addSlice(MailboxJob job, IndexedMailbox mailbox, MailStore.Folder folder)
      throws IOException {
    long[] uids =
        job.slice.stream().limit(job.oneByOne ? 1 : SLICE).mapToLong(uid -> uid).toArray();
    // Reading ends before writing starts, so that a slow index holds none of the host's resources.
    EntryBatch batch = EntryBatch.read(folder, uids, collation);
    long[] added = add(mailbox, batch.entries());
    job.indexed += added.length;
    if (index.isShared() && added.length > 0) {
      removeOvertaken(mailbox, added);
    }
    long[] finished = uids;
    if (batch.isFull() || (batch.hasFailed() && uids.length > 1)) {
      job.oneByOne |= batch.hasFailed();
      finished = added;
    } else {
      skipUnread(mailbox, folder, without(uids, added), batch);
    }
    LongStream.of(finished).forEach(job.slice::remove);
    return finished.length;
  }

  private long[] add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException {
    long[] uids = entries.stream().mapToLong(IndexEntry::uid).sorted().toArray();
    unpublishedIds.add(mailbox.id());
    try {
      index.add(mailbox, entries);
    } catch (Error e) {
      // Such as a text that is too much for the heap. Later each of them is tried alone.
      LongStream.of(uids).forEach(uid -> skipped.add(mailbox, uid, e.toString()));
      throw e;
    }
    LongStream.of(uids).forEach(uid -> skipped.forget(mailbox.id(), uid));
    return uids;
  }

  /** A message that was not handed out has either been expunged, or is unreadable. */
  private void skipUnread(
      IndexedMailbox mailbox, MailStore.Folder folder, long[] unread, EntryBatch batch)
      throws StoreFailure {
    long[] unreadable = unread.length == 0 ? unread : existing(mailbox, folder, unread);
    for (long uid : unread) {
      if (has(unreadable, uid)) {
        skipped.add(mailbox, uid, batch.whyUnread(uid));
      } else {
        skipped.forget(mailbox.id(), uid);
      }
    }
  }

  /** Another server may have removed a message between our reading it and our adding it. */
  private void removeOvertaken(IndexedMailbox mailbox, long[] added) throws IOException {
    MailStore.Folder folder = open(mailbox.owner(), mailbox.id()).orElse(null);
    index.remove(
        mailbox, folder == null ? added : without(added, existing(mailbox, folder, added)));
  }

  /** Removes the entries whose mail is gone, and adds none. */
  void removeDeleted(IndexedMailbox mailbox) throws IOException {
    long[] entries = allEntries(mailbox);
    MailStore.Folder folder = open(mailbox.owner(), mailbox.id()).orElse(null);
    if (folder == null || folder.uidValidity() != mailbox.uidValidity()) {
      remove(mailbox, entries);
    } else {
      remove(mailbox, without(entries, uids(mailbox, folder)));
    }
  }

  Count count(String owner, String mailboxId) throws IOException {
    MailStore.Folder folder = open(owner, mailboxId).orElse(null);
    if (folder == null) {
      return new Count(0, 0);
    }
    IndexedMailbox mailbox = new IndexedMailbox(folder.owner(), mailboxId, folder.uidValidity());
    long[] uids = uids(mailbox, folder);
    return new Count(uids.length, uids.length == 0 ? 0 : without(uids, allEntries(mailbox)).length);
  }

  private void remove(IndexedMailbox mailbox, long[] uids) throws IOException {
    if (uids.length > 0) {
      int neverIndexed = without(uids, allEntries(mailbox)).length;
      unpublishedIds.add(mailbox.id());
      index.remove(mailbox, uids);
      removals.accept((long) uids.length - neverIndexed);
      LongStream.of(uids).forEach(uid -> skipped.forget(mailbox.id(), uid));
    }
  }

  private long removeMailbox(String mailboxId) throws IOException {
    publishIfChanged(mailboxId);
    unpublishedIds.add(mailboxId);
    skipped.forget(mailboxId);
    return index.removeMailbox(mailboxId);
  }

  private long[] allEntries(IndexedMailbox mailbox) throws IOException {
    publishIfChanged(mailbox.id());
    MessageIndex.Coverage coverage = index.find(mailbox, List.of()).coverage();
    return LongStream.concat(
            LongStream.of(coverage.searchable()), LongStream.of(coverage.tooLarge()))
        .sorted()
        .toArray();
  }

  private void publishIfChanged(String mailboxId) throws IOException {
    if (unpublishedIds.contains(mailboxId)) {
      publish();
    }
  }

  private Optional<MailStore.Folder> open(String owner, String mailboxId) throws StoreFailure {
    return StoreFailure.guard("the mailbox " + mailboxId, () -> store.open(owner, mailboxId));
  }

  private static long[] uids(IndexedMailbox mailbox, MailStore.Folder folder) throws StoreFailure {
    return StoreFailure.guard("the mailbox " + mailbox.id(), folder::uids);
  }

  private static long[] existing(IndexedMailbox mailbox, MailStore.Folder folder, long[] uids)
      throws StoreFailure {
    return StoreFailure.guard("the mailbox " + mailbox.id(), () -> folder.existing(uids));
  }

  private static boolean has(long[] sortedUids, long uid) {
    return Arrays.binarySearch(sortedUids, uid) >= 0;
  }

  private static long[] without(long[] uids, long[] sortedOthers) {
    return LongStream.of(uids).filter(uid -> !has(sortedOthers, uid)).toArray();
  }
}
