package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.store.mail.MailboxMapperFactory;
import reactor.core.publisher.Mono;

/**
 * Tells who owns a mailbox. The mailbox API of James 3.8 and 3.9 gives the same answer for one that
 * is deleted as for one that has moved to a renamed user, so this asks the storage below it.
 */
public final class MailboxOwners {
  private final MailboxMapperFactory mappers;

  @Inject
  MailboxOwners(MailboxMapperFactory mappers) {
    this.mappers = mappers;
  }

  /** Empty if there is no such mailbox. The session may be anyone's. */
  public Optional<Username> of(MailboxId id, MailboxSession session) throws MailboxException {
    return mappers
        .getMailboxMapper(session)
        .findMailboxById(id)
        .onErrorResume(MailboxNotFoundException.class, e -> Mono.empty())
        .blockOptional()
        .map(Mailbox::getUser);
  }
}
