package io.casemap.index.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/**
 * Where entries are stored and looked up. One thread writes, a second may purge and verify, and any
 * number read. A method that takes {@code abandoned} throws a CancellationException soon after that
 * turns true.
 */
public interface MessageIndex extends Closeable {
  /** Opens an index that holds only entries of the given format. */
  interface Opener {
    /** {@code discarded} is told if what was there had to go. */
    MessageIndex open(IndexFormat format, Consumer<Discarded> discarded) throws IOException;
  }

  /**
   * Why an index is made anew.
   *
   * @param planned true after an upgrade or a change of settings, false after damage
   */
  record Discarded(boolean planned, String why) {}

  /**
   * The entries of one mailbox, by UID in rising order. The same object may come again for as long
   * as the mailbox's entries stay the same.
   *
   * @param tooLarge messages that have an entry, but not their text
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
  record Coverage(long[] searchable, long[] tooLarge) {
    public long[] all() {
      return LongStream.concat(LongStream.of(searchable), LongStream.of(tooLarge))
          .sorted()
          .toArray();
    }
  }

  /** For each query the UIDs that match, in any order. All of it comes from one moment. */
  record Findings(Coverage coverage, List<long[]> hits) {}

  /** What the index holds. */
  record Size(long messages, long bytes) {}

  /** How hard a purge may work the disk. Either pace erases everything. */
  enum Pace {
    /** Leaves the disk to users, where the storage lets us choose. */
    GENTLE,
    FULL
  }

  /** Takes the facts of one message. */
  interface FactReader {
    void read(long uid, StoredFacts facts);
  }

  /** Tells whether other servers write to it too. */
  boolean isShared();

  /**
   * Is asked after a method has failed. If it says no, the index is closed and opened again, which
   * is its chance to mend itself.
   */
  boolean isUsableAfterFailure();

  /** Adding a message again changes nothing. */
  void add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException;

  void remove(IndexedMailbox mailbox, long[] uids) throws IOException;

  /** Removes the entries of every UIDVALIDITY, and returns how many of them readers could see. */
  long removeMailbox(String mailboxId) throws IOException;

  /** Lets readers see all that was written. */
  void publish() throws IOException;

  /** Makes all that was written outlast a crash. */
  void save() throws IOException;

  /** When it returns, the text of all entries that were removed before is gone from the storage. */
  void purge(Pace pace, BooleanSupplier abandoned) throws IOException;

  /** Lifts the limit of the purge in progress, and of the verifying after it. Any thread may. */
  default void hurry() {}

  /** Throws if what is stored no longer matches its checksums. Keeps the last purge's pace. */
  void verify() throws IOException;

  /**
   * Changes the note, a short text that is kept with the entries and is lost with them. No other
   * server changes it in between. At first it is empty. If this throws, the change was made once or
   * not at all.
   *
   * @param change may be called more than once
   * @return the text that the note has now
   */
  String updateNote(UnaryOperator<String> change) throws IOException;

  /** The findings of each mailbox, in as few requests as can be. */
  List<Findings> find(
      List<IndexedMailbox> mailboxes, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException;

  default Findings find(IndexedMailbox mailbox, List<IndexQuery> queries) throws IOException {
    return find(List.of(mailbox), queries, () -> false).get(0);
  }

  /** Gives the facts of the entries that there are among these rising UIDs, in any order. */
  void readFacts(
      Map<IndexedMailbox, long[]> uids,
      Function<IndexedMailbox, FactReader> readers,
      BooleanSupplier abandoned)
      throws IOException;

  default void readFacts(IndexedMailbox mailbox, long[] uids, FactReader reader)
      throws IOException {
    readFacts(Map.of(mailbox, uids), same -> reader, () -> false);
  }

  /** Those that have entries. One whose owner was renamed may come once for each name. */
  List<IndexedMailbox> mailboxes() throws IOException;

  Size size() throws IOException;
}
