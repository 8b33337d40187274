package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.MailboxRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxACL;
import org.apache.james.mailbox.model.MailboxMetaData;
import org.apache.james.mailbox.model.search.MailboxQuery;

/** The mailboxes that a search of several may look in. Its methods block. */
public record ReadableMailboxes(MailboxManager mailboxes, MailboxRows rows) {
  @Inject
  public ReadableMailboxes {}

  /** The user's own and, {@code withShares}, those of others that the user may see. */
  public List<Mailbox> listed(MailboxSession session, boolean withShares, Ticket ticket) {
    MailboxQuery query =
        (withShares ? MailboxQuery.builder() : MailboxQuery.privateMailboxesBuilder(session))
            .matchesAllMailboxNames()
            .build();
    return ticket.await(
        mailboxes
            .search(query, MailboxManager.MailboxSearchFetchType.Minimal, session)
            .map(MailboxMetaData::getMailbox));
  }

  /** Those of these mailboxes that the user may read, in the order of their ids. */
  public List<MessageManager> open(Stream<Mailbox> candidates, MailboxSession session)
      throws MailboxException {
    List<MessageManager> readable = new ArrayList<>();
    for (Mailbox mailbox :
        candidates.sorted(Comparator.comparing(each -> each.getMailboxId().serialize())).toList()) {
      if (mailboxes.hasRight(mailbox, MailboxACL.Right.Read, session)) {
        // James opens a mailbox only for those who may also see it, and reading does not need that.
        MailboxSession opener =
            mailboxes.hasRight(mailbox, MailboxACL.Right.Lookup, session)
                ? session
                : mailboxes.createSystemSession(mailbox.getUser());
        readable.add(mailboxes.getMailbox(mailbox, opener));
      }
    }
    return readable;
  }
}
