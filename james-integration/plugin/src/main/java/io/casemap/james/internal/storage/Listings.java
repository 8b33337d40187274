package io.casemap.james.internal.storage;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.MailboxRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;

/** Asks the storage what several mailboxes hold: on PostgreSQL all at once. Its methods block. */
public record Listings(MailboxRows rows, MailboxSession session, Ticket ticket) {
  /** What JMAP calls a message and its thread. */
  public record Email(String id, String threadId) {}

  /** A view of all that each mailbox has now. */
  public List<MailboxView> views(List<MessageManager> mailboxes) throws MailboxException {
    List<MailboxView> views = new ArrayList<>();
    if (rows.postgres().isPresent() && !mailboxes.isEmpty()) {
      List<String> ids = mailboxes.stream().map(mailbox -> mailbox.getId().serialize()).toList();
      Map<String, long[]> listed = new HashMap<>();
      ticket
          .await(rows.postgres().get().uids(ids, session))
          .forEach(uids -> listed.put(uids.mailboxId(), uids.signed()));
      ids.forEach(id -> views.add(MailboxView.withDeleted(listed.getOrDefault(id, new long[0]))));
    } else {
      for (MessageManager mailbox : mailboxes) {
        ticket.pause();
        views.add(new MailboxView(uidsOf(mailbox)));
      }
    }
    return views;
  }

  /** In rising order. */
  long[] uidsOf(MessageManager mailbox) throws MailboxException {
    // James answers this very query from its database, whatever its search index is.
    return ticket.await(mailbox.search(SearchQuery.of(SearchQuery.all()), session)).stream()
        .mapToLong(MessageUid::asLong)
        .sorted()
        .toArray();
  }

  /** By mailbox id and UID, for those of the wanted messages that are still there. */
  public Table<String, Long, Email> emails(Map<StoredMessages, BitSet> wanted) throws IOException {
    Table<String, Long, Email> emails = HashBasedTable.create();
    List<String> mailboxIds = new ArrayList<>();
    List<String> uids = new ArrayList<>();
    for (Map.Entry<StoredMessages, BitSet> each : wanted.entrySet()) {
      String mailboxId = each.getKey().mailbox().getId().serialize();
      MailboxView view = each.getKey().view();
      if (rows.postgres().isPresent()) {
        mailboxIds.addAll(Collections.nCopies(each.getValue().cardinality(), mailboxId));
        each.getValue().stream().forEach(index -> uids.add(Long.toString(view.uid(index))));
      } else {
        each.getKey()
            .readMetadata(
                each.getValue(),
                (message, index) -> emails.put(mailboxId, view.uid(index), emailOf(message)));
      }
    }
    if (!uids.isEmpty()) {
      ticket.pause();
      for (var ids : ticket.await(rows.postgres().orElseThrow().ids(mailboxIds, uids, session))) {
        emails.put(ids.mailboxId(), ids.uid(), new Email(ids.emailId(), ids.threadId()));
      }
    }
    return emails;
  }

  private static Email emailOf(MessageResult message) {
    return new Email(message.getMessageId().serialize(), message.getThreadId().serialize());
  }
}
