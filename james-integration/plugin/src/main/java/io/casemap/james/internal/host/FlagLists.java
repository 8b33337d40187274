package io.casemap.james.internal.host;

import com.google.inject.Inject;
import com.google.inject.Injector;
import java.util.stream.Stream;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.apache.james.mailbox.store.search.ListeningMessageSearchIndex.SearchOverride;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Lists the unseen or the deleted messages of a mailbox without a walk through all of it. James's
 * storage keeps both lists for SELECT and EXPUNGE, but its mailbox API offers them only through its
 * search index, which may lag or be down. The methods may block.
 */
public final class FlagLists {
  private final MailboxSessionMapperFactory mappers;

  /** Null for the back ends that can only name the first unseen message. */
  private final @Nullable SearchOverride unseenQuery;

  @Inject
  public FlagLists(MailboxSessionMapperFactory mappers, MailboxId.Factory ids, Injector james) {
    this.mappers = mappers;
    this.unseenQuery =
        Stream.of("org.apache.james.mailbox.cassandra.", "org.apache.james.mailbox.postgres.")
            .filter(ids.getClass().getName()::startsWith)
            .map(backEnd -> Reflection.type(backEnd + "search.UnseenSearchOverride"))
            .map(type -> (SearchOverride) james.getInstance(type))
            .findFirst()
            .orElse(null);
  }

  public Flux<MessageUid> deleted(
      MessageManager mailbox, MessageRange range, MailboxSession session) throws MailboxException {
    return Flux.fromIterable(
        mappers
            .getMessageMapper(session)
            .retrieveMessagesMarkedForDeletion(mailbox.getMailboxEntity(), range));
  }

  public Flux<MessageUid> unseen(MessageManager mailbox, MessageRange range, MailboxSession session)
      throws MailboxException {
    if (unseenQuery != null) {
      SearchQuery query =
          SearchQuery.of(
              MessageFlags.unseenKey(),
              SearchQuery.uid(new SearchQuery.UidRange(range.getUidFrom(), range.getUidTo())));
      return unseenQuery.search(session, mailbox.getMailboxEntity(), query);
    }
    MessageUid first =
        mappers.getMessageMapper(session).findFirstUnseenMessageUid(mailbox.getMailboxEntity());
    if (first == null || first.compareTo(range.getUidTo()) > 0) {
      return Flux.empty();
    }
    MessageRange rest = range.includes(first) ? MessageRange.range(first, range.getUidTo()) : range;
    return Flux.from(mailbox.getMessagesReactive(rest, FetchGroup.MINIMAL, session))
        .filter(MessageFlags.test("\\Seen").negate())
        .map(MessageResult::getUid);
  }
}
