package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.util.Optional;
import java.util.Set;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.ComposedMessageId;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxACL;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageId;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.apache.james.mailbox.store.mail.MessageMapper;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Asks the storage below James's mailbox API, which in 3.8 and 3.9 cannot answer these questions.
 * Nothing here checks the user's rights.
 */
public final class MailboxRows {
  private final MailboxSessionMapperFactory mappers;
  private final Optional<PostgresRows> postgres;

  @Inject
  public MailboxRows(MailboxSessionMapperFactory mappers) {
    this.mappers = mappers;
    postgres = PostgresRows.of(mappers);
  }

  public Optional<PostgresRows> postgres() {
    return postgres;
  }

  /**
   * The API cannot tell a deleted mailbox from one that is hidden, or has moved to a renamed user.
   */
  public Mono<Mailbox> byId(MailboxId id, MailboxSession session) {
    return mappers
        .getMailboxMapper(session)
        .findMailboxById(id)
        .onErrorResume(MailboxNotFoundException.class, e -> Mono.empty());
  }

  /** Others' mailboxes with the right "r". The API lists only those with the right "l". */
  public Flux<Mailbox> sharedForReading(MailboxSession session) {
    return mappers
        .getMailboxMapper(session)
        .findNonPersonalMailboxes(session.getUser(), MailboxACL.Right.Read)
        .filter(mailbox -> !session.getUser().equals(mailbox.getUser()));
  }

  /**
   * Where these emails lie. MessageIdManager never answers once about 256 of its rows are in
   * mailboxes that the user may not read, and in memory it gives everyone's rows for any id.
   */
  public Flux<ComposedMessageId> copiesOf(Set<MessageId> emails, MailboxSession session) {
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
