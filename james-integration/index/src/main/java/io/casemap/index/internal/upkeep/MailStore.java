package io.casemap.index.internal.upkeep;

import io.casemap.mail.internal.mime.MailMessage;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** The host's mail. */
public interface MailStore {
  /** Empty if the mailbox or its owner is no more. */
  Optional<Folder> open(String owner, String mailboxId) throws IOException;

  /** One mailbox, for one thread. */
  interface Folder extends Closeable {
    long uidValidity();

    /** In rising order. */
    long[] uids() throws IOException;

    /** Those of these rising UIDs that still exist, in rising order. */
    long[] existing(long[] uids) throws IOException;

    /** Reads those of these rising UIDs that still exist. */
    void read(long[] uids, Reader reader) throws IOException;
  }

  /** Takes one message. */
  interface Reader {
    void read(long uid, MailMessage message) throws IOException;
  }
}
