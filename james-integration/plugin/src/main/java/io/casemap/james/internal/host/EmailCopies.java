package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.util.Set;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.model.ComposedMessageId;
import org.apache.james.mailbox.model.MessageId;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.apache.james.mailbox.store.mail.MessageMapper;
import reactor.core.publisher.Flux;

/**
 * Tells where emails lie. In James 3.8 and 3.9, MessageIdManager never answers once about 256 of
 * its rows are in mailboxes that the user may not read, and in memory its messagesMetadata gives
 * everyone's rows for any id. So this asks the storage below it.
 */
public final class EmailCopies {
  private final MailboxSessionMapperFactory mappers;

  @Inject
  public EmailCopies(MailboxSessionMapperFactory mappers) {
    this.mappers = mappers;
  }

  /** The copies in anyone's mailbox: the caller must leave out those that the user may not read. */
  public Flux<ComposedMessageId> of(Set<MessageId> emails, MailboxSession session) {
    return emails.isEmpty()
        ? Flux.empty()
        : mappers
            .getMessageIdMapper(session)
            .findReactive(emails, MessageMapper.FetchType.METADATA)
            .map(
                copy ->
                    new ComposedMessageId(copy.getMailboxId(), copy.getMessageId(), copy.getUid()));
  }
}
