package io.casemap.james.internal.storage;

import io.casemap.james.internal.admission.Ticket;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.text.MailRules;
import org.apache.james.mailbox.model.MailboxId;

/** Whom {@link StoredMessages} reads for. The defaults are those of work in the background. */
public interface Requester {
  Ticket ticket();

  MailRules rules();

  /** Starts the time for one message. */
  default Deadline newDeadline() {
    return Deadline.NONE;
  }

  /** Hears of each message that was read. */
  default void messageRead() {}

  /** Tells whether to go on without a message that is stored, but cannot be read. */
  default boolean goesOnWithout(MailboxId mailbox, long uid, Throwable cause) {
    return false;
  }
}
