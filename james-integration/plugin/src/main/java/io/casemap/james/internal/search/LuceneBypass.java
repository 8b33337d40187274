package io.casemap.james.internal.search;

import com.google.inject.Inject;
import com.google.inject.Provider;
import io.casemap.james.internal.host.Overrides;
import java.util.Map;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.apache.james.mailbox.store.search.MessageSearchIndex;
import org.apache.james.mailbox.store.search.SimpleMessageSearchIndex;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Sends keys on flags, sizes and dates to James's scanning search where James would ask its own
 * Lucene index. That index forgets a whole mailbox when two neighbouring UIDs are expunged, and has
 * no MODSEQ. Text keys, which only search.body=index leaves to James, still go to it.
 */
final class LuceneBypass {
  private static final String LUCENE = "org.apache.james.mailbox.lucene.";

  private final boolean needed;
  private final Provider<MailboxSessionMapperFactory> mappers;

  @Inject
  LuceneBypass(MessageSearchIndex index, Provider<MailboxSessionMapperFactory> mappers) {
    this.needed = index.getClass().getName().startsWith(LUCENE);
    this.mappers = mappers;
  }

  MessageManager around(MessageManager mailbox) {
    if (!needed) {
      return mailbox;
    }
    return Overrides.of(
        MessageManager.class,
        mailbox,
        Map.of(
            "search",
            arguments ->
                Mono.fromCallable(
                        () ->
                            search(
                                mailbox, (SearchQuery) arguments[0], (MailboxSession) arguments[1]))
                    .flatMapMany(uids -> uids)));
  }

  private Publisher<MessageUid> search(
      MessageManager mailbox, SearchQuery query, MailboxSession session) throws MailboxException {
    if (query.getCriteria().stream().anyMatch(SearchPlan::hasText)) {
      return mailbox.search(query, session);
    }
    // The last two arguments serve only keys on text.
    return new SimpleMessageSearchIndex(mappers.get(), mappers.get(), null, null)
        .search(session, mailbox.getMailboxEntity(), query);
  }
}
