package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import io.casemap.james.internal.admission.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxACL;
import org.apache.james.mailbox.model.MailboxMetaData;
import org.apache.james.mailbox.model.search.MailboxQuery;

/** The mailboxes that a search of several may look in. */
public record ReadableMailboxes(MailboxManager mailboxes) {
  @Inject
  public ReadableMailboxes {}

  /**
   * The user's own and, {@code withShares}, those of others that the user may see and read. It
   * blocks.
   */
  public List<MessageManager> of(
      MailboxSession session, boolean withShares, Predicate<Mailbox> wanted, Ticket ticket)
      throws MailboxException {
    MailboxQuery query =
        (withShares ? MailboxQuery.builder() : MailboxQuery.privateMailboxesBuilder(session))
            .matchesAllMailboxNames()
            .build();
    List<MessageManager> readable = new ArrayList<>();
    for (MailboxMetaData listed :
        ticket.await(
            mailboxes.search(query, MailboxManager.MailboxSearchFetchType.Minimal, session))) {
      ticket.pause();
      Mailbox mailbox = listed.getMailbox();
      if (wanted.test(mailbox) && mailboxes.hasRight(mailbox, MailboxACL.Right.Read, session)) {
        readable.add(mailboxes.getMailbox(mailbox, session));
      }
    }
    return readable;
  }
}
