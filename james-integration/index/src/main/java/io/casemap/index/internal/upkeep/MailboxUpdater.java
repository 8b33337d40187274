package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.Uids;
import io.casemap.index.internal.upkeep.MailboxJob.Comparison;
import io.casemap.index.internal.upkeep.UpkeepLog.Trouble;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Does the steps of a {@link MailboxJob} in an open index. A method throws a {@link StoreFailure}
 * if the host fails, and anything else if the index does.
 */
final class MailboxUpdater {
  /** Messages that are read before other work gets a turn. */
  static final int SLICE = 100;

  /** A mailbox's number of messages, and the UIDs of the entries that were kept. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Compared(Open open, int messages, long[] entries) {}

  /** A mailbox as the host has it now. */
  record Open(IndexedMailbox mailbox, MailStore.Folder folder) {
    <T> T ask(StoreFailure.Call<T> call) throws StoreFailure {
      return StoreFailure.guard("the mailbox " + mailbox.id(), call);
    }

    long[] existing(long[] uids) throws StoreFailure {
      return ask(
          () -> {
            List<Long> found = new ArrayList<>();
            folder.readStamps(uids, (uid, size, arrival) -> found.add(uid));
            return Uids.of(found);
          });
    }
  }

  final MessageIndex index;
  final UpkeepContext context;
  final StaleEntries stale = new StaleEntries();
  private final LongConsumer removals;
  private final Set<String> unpublishedIds = new HashSet<>();

  /** {@code removals} is told how many entries have been removed because their mail is gone. */
  MailboxUpdater(MessageIndex index, UpkeepContext context, LongConsumer removals) {
    this.index = index;
    this.context = context;
    this.removals = removals;
  }

  void publish() throws IOException {
    index.publish();
    unpublishedIds.clear();
  }

  private Optional<Open> open(String owner, String id) throws StoreFailure {
    return StoreFailure.guard("the mailbox " + id, () -> context.store().open(owner, id))
        .map(found -> new Open(new IndexedMailbox(found.owner(), id, found.uidValidity()), found));
  }

  /** Empty if the mailbox is gone, or has another UIDVALIDITY by now. */
  Optional<Open> open(IndexedMailbox indexed) throws StoreFailure {
    return open(indexed.owner(), indexed.id())
        .filter(open -> open.mailbox.uidValidity() == indexed.uidValidity());
  }

  /** If the mailbox is gone, this removes its entries, and leaves the job nothing to read. */
  private Optional<Open> open(MailboxJob job) throws IOException {
    Optional<Open> open = open(job.owner, job.mailboxId);
    if (open.isEmpty()) {
      removals.accept(removeMailbox(job.mailboxId));
      job.compared(0, Uids.NONE);
    }
    return open;
  }

  /** Does what events have told, and tries unreadable messages again. Returns how many it read. */
  int applyChanges(MailboxJob job) throws IOException {
    MailboxJob.Changes changes = job.takeChanges();
    try {
      Open open = open(job).orElse(null);
      if (open == null) {
        return 0;
      }
      if (changes.removed().length > 0) {
        remove(open.mailbox, Uids.inBoth(changes.removed(), entries(open.mailbox)));
        job.settled(changes.removed());
      }
      return add(job, open, changes.added()) + add(job, open, job.toTryAgain(context.now(), SLICE));
    } catch (IOException | RuntimeException | Error e) {
      job.compareSoon(Comparison.UIDS);
      throw e;
    }
  }

  /**
   * Makes the comparison that the job asks for: removes the entries that are wrong, and tells the
   * job which are lacking. Empty if it asks for none, or if the mailbox is gone.
   */
  Optional<Compared> compare(MailboxJob job) throws IOException {
    Comparison how = job.takeComparison();
    try {
      Open open = how == Comparison.NONE ? null : open(job).orElse(null);
      return open == null ? Optional.empty() : Optional.of(compare(job, open, how));
    } catch (IOException | RuntimeException | Error e) {
      job.compareAgain(how);
      throw e;
    }
  }

  private Compared compare(MailboxJob job, Open open, Comparison how) throws IOException {
    IndexedMailbox mailbox = open.mailbox;
    if (how == Comparison.FROM_SCRATCH) {
      removeMailbox(mailbox.id());
    }
    // The entries are listed first, so that one for a message that comes meanwhile stays.
    long[] entries = entries(mailbox);
    long[] uids = open.ask(open.folder::uids);
    long[] kept = Uids.inBoth(entries, uids);
    boolean trusted = stale.of(mailbox).filter(wrong -> wrong.length == 0).isPresent();
    if (kept.length > 0 && (how == Comparison.STAMPS || !trusted)) {
      kept = Uids.without(kept, replacedMessages(open, kept));
    }
    remove(mailbox, Uids.without(entries, kept));
    publishIfChanged(mailbox.id());
    stale.put(mailbox, Uids.NONE);
    job.compared(uids.length, Uids.without(uids, kept));
    return new Compared(open, uids.length, kept);
  }

  private long[] replacedMessages(Open open, long[] entries) throws IOException {
    EntryStamps stamps = EntryStamps.read(index, open.mailbox, entries, () -> false);
    long[] wrong = open.ask(() -> stamps.staleIn(open.folder));
    // A message may also have been expunged since it was listed.
    if (wrong.length > 0 && open.existing(wrong).length > 0) {
      String line =
          "the mailbox "
              + open.mailbox.id()
              + " has other messages under UIDs that were indexed, as after a restore. They are indexed anew";
      context.log().report(Trouble.RESTORED, line);
    }
    return wrong;
  }

  /** Indexes the next few messages that the index lacks. Returns how many it tried to read. */
  int addLacking(MailboxJob job, int most) throws IOException {
    Open open = compare(job).map(Compared::open).orElse(null);
    if (open == null && job.lacking() > 0) {
      open = open(job).orElse(null);
    }
    long[] slice = job.nextSlice(most);
    int count = 0;
    if (open != null && slice.length > 0) {
      // An event or another server may have had them indexed since the mailbox was compared.
      long[] covered = index.find(open.mailbox, List.of()).coverage().all();
      count = add(job, open, Uids.without(slice, covered));
    }
    job.sliceDone(slice.length);
    return count;
  }

  /** A message that was unreadable is read alone, so that it cannot fail others again. */
  private int add(MailboxJob job, Open open, long[] uids) throws IOException {
    long[] again = LongStream.of(uids).filter(job::wasUnreadable).toArray();
    long[] due = LongStream.of(again).filter(uid -> job.mayRead(uid, context.now())).toArray();
    addTogether(job, open, Uids.without(uids, again));
    addEachAlone(job, open, due);
    return uids.length - again.length + due.length;
  }

  private void addEachAlone(MailboxJob job, Open open, long[] uids) throws IOException {
    for (long uid : uids) {
      addTogether(job, open, new long[] {uid});
    }
  }

  private void addTogether(MailboxJob job, Open open, long[] uids) throws IOException {
    long[] rest = uids;
    while (rest.length > 0) {
      // Reading ends before writing starts, so that a slow index holds none of the host's
      // resources.
      EntryBatch batch = EntryBatch.read(open.folder, rest, context.format().collation());
      rest = Uids.without(rest, write(job, open, batch.entries));
      if (!batch.isFull()) {
        if (batch.hasFailed() && uids.length > 1) {
          addEachAlone(job, open, rest);
        } else if (rest.length > 0) {
          // A message that was not handed out has either been expunged, or is unreadable.
          long[] unreadable = open.existing(rest);
          job.settled(Uids.without(rest, unreadable));
          LongStream.of(unreadable).forEach(uid -> leaveOut(job, uid, batch.whyUnread(uid)));
        }
        return;
      }
    }
  }

  private long[] write(MailboxJob job, Open open, List<IndexEntry> entries) throws IOException {
    long[] uids = entries.stream().mapToLong(IndexEntry::uid).sorted().toArray();
    if (uids.length == 0) {
      return uids;
    }
    unpublishedIds.add(job.mailboxId);
    try {
      index.add(open.mailbox, entries);
    } catch (Error e) {
      // Such as a text that is too much for the heap.
      LongStream.of(uids).forEach(uid -> leaveOut(job, uid, e.toString()));
      throw e;
    }
    if (index.isShared()) {
      // Another server may have removed a message between our reading it and our adding it.
      Open now = open(job.owner, job.mailboxId).orElse(null);
      index.remove(open.mailbox, now == null ? uids : Uids.without(uids, now.existing(uids)));
    }
    job.settled(uids);
    return uids;
  }

  private void leaveOut(MailboxJob job, long uid, String why) {
    job.unreadable(uid, context.now());
    String message = "UID " + uid + " of the mailbox " + job.mailboxId;
    context.log().report(Trouble.MESSAGE, message + " is left out of the index for now: " + why);
  }

  /** Removes all of these entries if their mailbox, or its UIDVALIDITY, is gone. */
  void removeIfGone(IndexedMailbox mailbox) throws IOException {
    if (open(mailbox).isEmpty()) {
      remove(mailbox, entries(mailbox));
    }
  }

  private void remove(IndexedMailbox mailbox, long[] entries) throws IOException {
    if (entries.length > 0) {
      unpublishedIds.add(mailbox.id());
      index.remove(mailbox, entries);
      removals.accept(entries.length);
    }
  }

  private long removeMailbox(String mailboxId) throws IOException {
    publishIfChanged(mailboxId);
    long count = index.removeMailbox(mailboxId);
    unpublishedIds.add(mailboxId);
    return count;
  }

  private long[] entries(IndexedMailbox mailbox) throws IOException {
    publishIfChanged(mailbox.id());
    return index.find(mailbox, List.of()).coverage().all();
  }

  private void publishIfChanged(String mailboxId) throws IOException {
    if (unpublishedIds.contains(mailboxId)) {
      publish();
    }
  }
}
