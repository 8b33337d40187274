package io.casemap.james.internal.storage;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import java.util.concurrent.CancellationException;
import org.apache.james.mailbox.model.MailboxId;

/** Whom {@link StoredMessages} reads for. The defaults are those of work in the background. */
@FunctionalInterface
public interface Requester {
  /** How often a thread that waits for something asks {@link #hasGone}. */
  long POLL_MILLIS = 100;

  /** True ends the reading. Any thread may ask, and often, so it must be quick. */
  boolean hasGone();

  default void stopIfGone() {
    if (hasGone()) {
      throw new CancellationException();
    }
  }

  /** Tells whether a client waits for the answer. */
  default boolean isClient() {
    return false;
  }

  /** Hears that much mail is about to be read. */
  default void expectLargeRead() {}

  /** Starts the time for one message. */
  default Deadline newDeadline() {
    return Deadline.NONE;
  }

  /** Hears of each message that was read. */
  default void messageRead(MailMessage message) {}

  /** Tells whether to go on without a message that is stored, but cannot be read. */
  default boolean goesOnWithout(MailboxId mailbox, long uid, Throwable cause) {
    return false;
  }
}
