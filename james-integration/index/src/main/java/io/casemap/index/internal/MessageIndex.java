package io.casemap.index.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where entries are stored and looked up. One thread writes, and any number read. After a method
 * has failed, the index is closed and opened again, which is its chance to mend itself.
 */
public interface MessageIndex extends Closeable {
  /** Opens an index that holds only entries of the given format. */
  interface Opener {
    /** {@code discarded} is told why, if what was there had to go. */
    MessageIndex open(IndexFormat format, Consumer<String> discarded) throws IOException;
  }

  /**
   * The entries of one mailbox, by UID in rising order. The same object may come again for as long
   * as the mailbox's entries stay the same.
   *
   * @param tooLarge messages that have an entry, but not their text
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
  record Coverage(long[] searchable, long[] tooLarge) {}

  /** For each query the UIDs that match, in any order. All of it comes from one moment. */
  record Findings(Coverage coverage, List<long[]> hits) {}

  /** What the index holds. */
  record Size(long messages, long bytes) {}

  /** Takes the facts of one message. */
  interface FactReader {
    void read(long uid, StoredFacts facts);
  }

  /** Tells whether other servers write to it too. */
  default boolean isShared() {
    return false;
  }

  /** Adding a message again changes nothing. */
  void add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException;

  void remove(IndexedMailbox mailbox, long[] uids) throws IOException;

  /** Removes the entries of every UIDVALIDITY. */
  void removeMailbox(String mailboxId) throws IOException;

  /** Lets readers see all that was written. */
  void publish() throws IOException;

  /** Makes all that was written outlast a crash. */
  void save() throws IOException;

  /** Erases the text of removed entries from the storage. */
  void purge() throws IOException;

  Findings find(IndexedMailbox mailbox, List<IndexQuery> queries) throws IOException;

  /** Gives the facts of the entries that there are among these rising UIDs, in any order. */
  void readFacts(IndexedMailbox mailbox, long[] uids, FactReader reader) throws IOException;

  /** Those that have entries. */
  List<IndexedMailbox> mailboxes() throws IOException;

  Size size() throws IOException;
}
