package io.casemap.embedded;

import com.google.inject.Binder;
import com.google.inject.Scopes;
import java.nio.file.Path;
import javax.persistence.EntityManagerFactory;
import org.apache.james.FakeSearchMailboxModule;
import org.apache.james.GuiceJamesServer;
import org.apache.james.MemoryJamesConfiguration;
import org.apache.james.MemoryJamesServerMain;
import org.apache.james.mailbox.AttachmentContentLoader;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.jpa.JPAAttachmentContentLoader;
import org.apache.james.mailbox.jpa.JPAId;
import org.apache.james.mailbox.jpa.JPAMailboxSessionMapperFactory;
import org.apache.james.mailbox.jpa.mail.JPAModSeqProvider;
import org.apache.james.mailbox.jpa.mail.JPAUidProvider;
import org.apache.james.mailbox.jpa.openjpa.OpenJPAMailboxManager;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageId;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.apache.james.mailbox.store.StoreMailboxManager;
import org.apache.james.mailbox.store.mail.MailboxMapperFactory;
import org.apache.james.mailbox.store.mail.MessageMapperFactory;
import org.apache.james.mailbox.store.mail.ModSeqProvider;
import org.apache.james.mailbox.store.mail.NaiveThreadIdGuessingAlgorithm;
import org.apache.james.mailbox.store.mail.ThreadIdGuessingAlgorithm;
import org.apache.james.mailbox.store.mail.UidProvider;
import org.apache.james.mailbox.store.mail.model.DefaultMessageId;
import org.apache.james.mailbox.store.user.SubscriptionMapperFactory;
import org.apache.james.modules.data.MemoryUsersRepositoryModule;
import org.apache.james.modules.server.DataRoutesModules;
import org.apache.james.modules.server.DefaultProcessorsConfigurationProviderModule;
import org.apache.james.modules.server.NoJwtModule;
import org.apache.james.modules.server.RawPostDequeueDecoratorModule;
import org.apache.james.modules.server.WebAdminServerModule;
import org.apache.james.queue.memory.MemoryMailQueueFactory;
import org.apache.james.sieve.jpa.JPASieveRepository;
import org.apache.james.sieverepository.api.SieveQuotaRepository;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.vacation.api.NotificationRegistry;

/**
 * James's memory server with its mailboxes and scripts moved to a database. JMAP is left out, since
 * it refuses the JPA mailbox. As a main class it keeps them in its working directory:
 *
 * <pre>java -Dworking.directory=HOME io.casemap.embedded.DatabaseJames</pre>
 */
public final class DatabaseJames {
  private DatabaseJames() {}

  public static void main(String[] args) throws Exception {
    createServer(MemoryJamesConfiguration.builder().useWorkingDirectoryEnvProperty().build())
        .start();
  }

  /** A server that is not started yet, with the database in its working directory. */
  public static GuiceJamesServer createServer(MemoryJamesConfiguration configuration)
      throws Exception {
    Path home = Path.of(configuration.directories().getRootDirectory());
    return createServer(configuration, new Database(home));
  }

  static GuiceJamesServer createServer(MemoryJamesConfiguration configuration, Database database) {
    return GuiceJamesServer.forConfiguration(configuration)
        .combineWith(
            MemoryJamesServerMain.IN_MEMORY_SERVER_MODULE,
            MemoryJamesServerMain.PROTOCOLS,
            new MemoryUsersRepositoryModule(),
            new RawPostDequeueDecoratorModule(),
            new DefaultProcessorsConfigurationProviderModule(),
            new FakeSearchMailboxModule(),
            new WebAdminServerModule(),
            new NoJwtModule(),
            new DataRoutesModules())
        .overrideWith(binder -> bindStorage(binder, database));
  }

  private static void bindStorage(Binder binder, Database database) {
    binder.bind(Database.class).toInstance(database);
    binder.bind(EntityManagerFactory.class).toInstance(database.factory());
    binder.bind(JPAMailboxSessionMapperFactory.class).to(Mappers.class);
    binder.bind(MailboxSessionMapperFactory.class).to(Mappers.class);
    binder.bind(MailboxMapperFactory.class).to(Mappers.class);
    binder.bind(MessageMapperFactory.class).to(Mappers.class);
    binder.bind(SubscriptionMapperFactory.class).to(Mappers.class);
    binder.bind(OpenJPAMailboxManager.class).in(Scopes.SINGLETON);
    binder.bind(MailboxManager.class).to(OpenJPAMailboxManager.class);
    binder.bind(StoreMailboxManager.class).to(OpenJPAMailboxManager.class);
    binder.bind(UidProvider.class).to(JPAUidProvider.class);
    binder.bind(ModSeqProvider.class).to(JPAModSeqProvider.class);
    binder.bind(MailboxId.Factory.class).to(JPAId.Factory.class);
    binder.bind(MessageId.Factory.class).to(DefaultMessageId.Factory.class);
    binder.bind(ThreadIdGuessingAlgorithm.class).to(NaiveThreadIdGuessingAlgorithm.class);
    binder.bind(AttachmentContentLoader.class).to(JPAAttachmentContentLoader.class);
    binder.bind(SieveRepository.class).to(JPASieveRepository.class);
    binder.bind(SieveQuotaRepository.class).to(JPASieveRepository.class);
    binder.bind(NotificationRegistry.class).to(SieveRecords.class);
    binder.bind(MemoryMailQueueFactory.class).to(ImmediateDelivery.class);
  }
}
