package io.casemap.index.internal.upkeep;

import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The host's mail. */
public interface MailStore {
  List<String> users() throws IOException;

  /** The ids of a user's own mailboxes. */
  List<String> mailboxIds(String user) throws IOException;

  /**
   * Finds a mailbox, even if it has another owner by now. Empty if it or its owner has been
   * deleted.
   */
  Optional<Folder> open(String lastKnownOwner, String mailboxId) throws IOException;

  /** Tells the size and arrival of messages. */
  interface Stamps {
    /** Takes rising UIDs, and leaves out those that do not exist. */
    void readStamps(long[] uids, StampReader reader) throws IOException;
  }

  /** Takes a message's RFC822.SIZE and INTERNALDATE. */
  interface StampReader {
    void read(long uid, long size, long arrivalSecond);
  }

  /** One mailbox, for one thread. */
  interface Folder extends Stamps {
    String owner();

    long uidValidity();

    /** In rising order. */
    long[] uids() throws IOException;

    /** Reads those of these rising UIDs that still exist. It may leave out an unreadable one. */
    void read(long[] uids, Reader reader) throws IOException;
  }

  /** Takes one message, or ends the reading with a CancellationException. */
  interface Reader {
    void read(long uid, MailMessage message) throws IOException;
  }
}
