package io.casemap.embedded;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.time.Instant;
import java.util.Date;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MailboxPath;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Loads the user's files into INBOX. With a database, it leaves out what an earlier start loaded.
 * It implements JDK interfaces because the command calls it from another class loader.
 */
final class Inbox implements LongSupplier, BiPredicate<byte[], Instant> {
  private final MailboxSession session;
  private final MessageManager inbox;
  private final @Nullable Database database;
  private final Multiset<HashCode> seen = HashMultiset.create();

  Inbox(MailboxManager mailboxes, Username user, @Nullable Database database)
      throws MailboxException {
    this.database = database;
    session = mailboxes.createSystemSession(user);
    MailboxPath path = MailboxPath.inbox(user);
    if (!Boolean.TRUE.equals(Mono.from(mailboxes.mailboxExists(path, session)).block())) {
      mailboxes.createMailbox(path, session);
    }
    inbox = mailboxes.getMailbox(path, session);
  }

  /** Adds a message as of some time, or returns false if it was loaded before. */
  @Override
  public boolean test(byte[] octets, Instant arrival) {
    try {
      if (database != null) {
        // Numbering equal messages keeps the duplicates that the files hold.
        HashCode digest = Hashing.sha256().hashBytes(octets);
        String receipt = digest + "-" + seen.add(digest, 1);
        if (database.hasRow("SELECT 1 FROM CASEMAP_LOADED WHERE RECEIPT = ?", receipt)) {
          return false;
        }
        session.getAttributes().put(AtomicMessageMapper.RECEIPT, receipt);
      }
      inbox.appendMessage(
          MessageManager.AppendCommand.builder().withInternalDate(Date.from(arrival)).build(octets),
          session);
      return true;
    } catch (MailboxException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The number of messages. */
  @Override
  public long getAsLong() {
    try {
      return inbox.getMessageCount(session);
    } catch (MailboxException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
