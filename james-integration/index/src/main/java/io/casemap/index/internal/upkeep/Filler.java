package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Brings the entries of an open index into line with the host's mail. For the writing thread. */
final class Filler {
  /** Messages that are read before other mailboxes get a turn. */
  private static final int SLICE = 100;

  private static final int BATCH_OCTETS = 4 << 20;
  private static final long PUBLISH_EVERY = TimeUnit.SECONDS.toNanos(5);

  /** Tells a failure of the host's storage, which ends one piece of work, from one of the index. */
  static final class IndexFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    IndexFailure(Exception cause) {
      super(cause);
    }
  }

  /** What the filler needs of the one who runs it. */
  interface Host {
    /** False ends the work early. */
    boolean isRunning();

    void unreadable(String mailboxId, Exception cause);
  }

  private static final class BatchFull extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private interface Write {
    void run() throws IOException;
  }

  private final MessageIndex index;
  private final Collation collation;
  private final MailStore store;
  private final Backlog backlog;
  private final Host host;
  private final AtomicLong inHand;
  private long published = System.nanoTime();

  /** {@code inHand} counts the messages that have left the backlog and cannot be found yet. */
  Filler(
      MessageIndex index,
      Collation collation,
      MailStore store,
      Backlog backlog,
      Host host,
      AtomicLong inHand) {
    this.index = index;
    this.collation = collation;
    this.store = store;
    this.backlog = backlog;
    this.host = host;
    this.inHand = inHand;
  }

  /** Does the work that is due, with at most one whole mailbox. Returns false if there was none. */
  boolean doDueWork() {
    inHand.set(backlog.size() > 0 ? 1 : 0);
    try {
      boolean worked = doSmallWork();
      Optional<Backlog.Work> whole = backlog.takeWhole();
      if (whole.isPresent()) {
        inHand.incrementAndGet();
        doWork(whole.get());
      }
      return worked || whole.isPresent();
    } finally {
      inHand.set(0);
    }
  }

  private boolean doSmallWork() {
    List<Backlog.Work> small = backlog.takeSmall();
    small.forEach(this::doWork);
    if (!small.isEmpty()) {
      publish();
    }
    return !small.isEmpty();
  }

  private void doWork(Backlog.Work work) {
    try {
      Optional<MailStore.Folder> folder = store.open(work.owner, work.mailboxId);
      if (folder.isEmpty() || work.fromScratch) {
        write(() -> index.removeMailbox(work.mailboxId));
      }
      long indexed = 0;
      if (folder.isPresent()) {
        try (MailStore.Folder open = folder.get()) {
          indexed =
              fill(new IndexedMailbox(work.owner, work.mailboxId, open.uidValidity()), open, work);
        }
      }
      if (work.whole) {
        publish();
      }
      if (host.isRunning()) {
        work.done.complete(indexed);
      }
    } catch (IndexFailure e) {
      work.done.completeExceptionally(e);
      throw e;
    } catch (IOException | RuntimeException e) {
      work.done.completeExceptionally(e);
      host.unreadable(work.mailboxId, e);
    } finally {
      work.done.cancel(false);
    }
  }

  private long fill(IndexedMailbox mailbox, MailStore.Folder folder, Backlog.Work work)
      throws IOException {
    long[] added =
        work.added.stream()
            .filter(uid -> !work.removed.contains(uid))
            .mapToLong(uid -> uid)
            .toArray();
    long[] removed = work.removed.stream().mapToLong(uid -> uid).toArray();
    if (work.whole) {
      // The entries are listed first, so that one for a message that comes meanwhile stays.
      long[] entries = entries(mailbox);
      long[] uids = folder.uids();
      added = work.onlyRemoves ? added : without(uids, entries);
      removed = without(entries, uids);
    }
    long[] gone = removed;
    write(() -> index.remove(mailbox, gone));
    inHand.addAndGet(added.length);
    for (int from = 0; from < added.length && host.isRunning(); from += SLICE) {
      long[] slice = Arrays.copyOfRange(added, from, Math.min(added.length, from + SLICE));
      addSlice(mailbox, folder, slice);
      inHand.addAndGet(-slice.length);
      if (System.nanoTime() - published > PUBLISH_EVERY) {
        publish();
        write(index::save);
        if (work.whole) {
          doSmallWork();
        }
      }
    }
    return added.length;
  }

  private void addSlice(IndexedMailbox mailbox, MailStore.Folder folder, long[] uids)
      throws IOException {
    SortedSet<Long> unread =
        LongStream.of(uids).boxed().collect(Collectors.toCollection(TreeSet::new));
    while (!unread.isEmpty()) {
      List<IndexEntry> batch = readBatch(mailbox, folder, unread);
      write(() -> index.add(mailbox, batch));
    }
    if (index.isShared()) {
      removeOvertaken(mailbox, uids);
    }
  }

  /** Reading ends before the writing starts, so that a long merge holds up none of the host's. */
  private List<IndexEntry> readBatch(
      IndexedMailbox mailbox, MailStore.Folder folder, SortedSet<Long> unread) throws IOException {
    List<IndexEntry> batch = new ArrayList<>();
    try {
      folder.read(
          unread.stream().mapToLong(uid -> uid).toArray(),
          (uid, message) -> {
            unread.remove(uid);
            try {
              batch.add(IndexEntry.of(uid, message, collation));
            } catch (IOException | RuntimeException e) {
              // It stays uncovered, so a search reads it as if there were no index.
              host.unreadable(mailbox.id(), e);
            }
            if (batch.stream().mapToLong(IndexEntry::octets).sum() > BATCH_OCTETS) {
              throw new BatchFull();
            }
          });
      unread.clear();
      return batch;
    } catch (BatchFull full) {
      return batch;
    }
  }

  /** Another server may have removed a message between our reading it and our adding it. */
  private void removeOvertaken(IndexedMailbox mailbox, long[] added) throws IOException {
    try (MailStore.Folder folder = store.open(mailbox.owner(), mailbox.id()).orElse(null)) {
      long[] gone = folder == null ? added : without(added, folder.existing(added));
      write(() -> index.remove(mailbox, gone));
    }
  }

  /**
   * Removes what lost events and deleted users have left, and erases all removed text. Returns
   * false if it was cut short.
   */
  boolean sweep() throws IOException {
    publish();
    for (IndexedMailbox mailbox : index.mailboxes()) {
      if (!host.isRunning()) {
        return false;
      }
      Backlog.Work work = new Backlog.Work(mailbox.owner(), mailbox.id());
      work.whole = true;
      work.onlyRemoves = true;
      work.fromScratch = hasAnotherUidValidity(mailbox);
      doWork(work);
      doSmallWork();
    }
    index.purge();
    return true;
  }

  private boolean hasAnotherUidValidity(IndexedMailbox mailbox) {
    try (MailStore.Folder folder = store.open(mailbox.owner(), mailbox.id()).orElse(null)) {
      return folder != null && folder.uidValidity() != mailbox.uidValidity();
    } catch (IOException | RuntimeException e) {
      host.unreadable(mailbox.id(), e);
      return false;
    }
  }

  private long[] entries(IndexedMailbox mailbox) {
    publish();
    try {
      MessageIndex.Coverage coverage = index.find(mailbox, List.of()).coverage();
      return LongStream.concat(
              LongStream.of(coverage.searchable()), LongStream.of(coverage.tooLarge()))
          .sorted()
          .toArray();
    } catch (IOException | RuntimeException e) {
      throw new IndexFailure(e);
    }
  }

  private static long[] without(long[] uids, long[] sortedOthers) {
    return LongStream.of(uids).filter(uid -> Arrays.binarySearch(sortedOthers, uid) < 0).toArray();
  }

  private void publish() {
    write(index::publish);
    published = System.nanoTime();
  }

  private static void write(Write write) {
    try {
      write.run();
    } catch (IOException | RuntimeException e) {
      throw new IndexFailure(e);
    }
  }
}
