package io.casemap.embedded;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.jpa.JPAId;
import org.apache.james.mailbox.jpa.JPAMailboxSessionMapperFactory;
import org.apache.james.mailbox.jpa.mail.JPAMailboxMapper;
import org.apache.james.mailbox.jpa.mail.JPAModSeqProvider;
import org.apache.james.mailbox.jpa.mail.JPAUidProvider;
import org.apache.james.mailbox.jpa.mail.model.JPAMailbox;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.store.mail.MailboxMapper;
import org.apache.james.mailbox.store.mail.MessageMapper;
import org.apache.james.mailbox.store.user.SubscriptionMapper;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * James's JPA mappers. None is kept for a session, where one command could end the transaction of
 * another that was sent with it.
 */
@Singleton
final class Mappers extends JPAMailboxSessionMapperFactory {
  private final Database database;

  @Inject
  Mappers(Database database, JPAUidProvider uids, JPAModSeqProvider modSeqs) {
    super(database.factory(), uids, modSeqs);
    this.database = database;
  }

  @Override
  public MessageMapper createMessageMapper(MailboxSession session) {
    return new AtomicMessageMapper(database, session);
  }

  @Override
  public MessageMapper getMessageMapper(MailboxSession session) {
    return createMessageMapper(session);
  }

  @Override
  public SubscriptionMapper getSubscriptionMapper(MailboxSession session) {
    return createSubscriptionMapper(session);
  }

  @Override
  public MailboxMapper getMailboxMapper(MailboxSession session) {
    return new Mailboxes();
  }

  private final class Mailboxes extends JPAMailboxMapper {
    Mailboxes() {
      super(database.factory());
    }

    /** Nothing is written before this, so it is the one step that has to run alone. */
    @Override
    protected void commit() throws MailboxException {
      database.write(
          unused -> {
            super.commit();
            return true;
          });
    }

    /** Compares the names again in Java, since SQL ignores trailing spaces. */
    @Override
    public Mono<Mailbox> findMailboxByPath(MailboxPath path) {
      return Mono.fromCallable(
              () ->
                  getEntityManager()
                      .createNamedQuery("findMailboxByNameWithUser", JPAMailbox.class)
                      .setParameter("nameParam", path.getName())
                      .setParameter("namespaceParam", path.getNamespace())
                      .setParameter("userParam", path.getUser().asString())
                      .getResultList()
                      .stream()
                      .filter(row -> row.getName().equals(path.getName()))
                      .findFirst()
                      .map(JPAMailbox::toMailbox))
          .flatMap(Mono::justOrEmpty)
          .subscribeOn(Schedulers.boundedElastic());
    }

    /** James would load every message to delete it. */
    @Override
    public Mono<Void> delete(Mailbox mailbox) {
      JPAId id = (JPAId) mailbox.getMailboxId();
      Database.Change<Integer> deletion =
          entities -> {
            MessageRows.delete(entities, id, MessageRange.all());
            return Database.update(
                entities, "DELETE FROM JAMES_MAILBOX WHERE MAILBOX_ID = ?", id.getRawId());
          };
      return Mono.fromCallable(() -> database.write(deletion))
          .subscribeOn(Schedulers.boundedElastic())
          .then();
    }
  }
}
