package io.casemap.embedded;

import com.google.inject.AbstractModule;
import com.google.inject.Inject;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.ProvidesIntoSet;
import java.nio.file.Path;
import org.apache.james.FakeSearchMailboxModule;
import org.apache.james.GuiceJamesServer;
import org.apache.james.MemoryJamesConfiguration;
import org.apache.james.MemoryJamesServerMain;
import org.apache.james.core.Username;
import org.apache.james.lifecycle.api.Startable;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.store.mail.NaiveThreadIdGuessingAlgorithm;
import org.apache.james.mailbox.store.mail.ThreadIdGuessingAlgorithm;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.utils.GuiceProbe;
import org.apache.james.utils.InitializationOperation;
import org.apache.james.utils.InitilizationOperationBuilder;
import org.jspecify.annotations.Nullable;

/**
 * James for the command. The command loads it apart from its own classes, as if it were a server of
 * its own, so only JDK types pass between the two.
 */
public final class EmbeddedJames {
  private EmbeddedJames() {}

  /**
   * Starts James with one user, and returns that user's {@link Inbox}.
   *
   * @param data the folder for the database, or null to keep mail in memory
   */
  public static Object start(Path home, @Nullable Path data, String user, String password)
      throws Exception {
    MemoryJamesConfiguration configuration =
        MemoryJamesConfiguration.builder().workingDirectory(home.toFile()).build();
    Database database = data == null ? null : new Database(data);
    GuiceJamesServer server =
        (database == null
                ? inMemory(configuration)
                : DatabaseJames.createServer(configuration, database))
            .combineWith(
                binder ->
                    Multibinder.newSetBinder(binder, GuiceProbe.class).addBinding().to(Probe.class),
                new FirstUser(Username.of(user), password));
    server.start();
    return new Inbox(server.getProbe(Probe.class).mailboxes, Username.of(user), database);
  }

  private static GuiceJamesServer inMemory(MemoryJamesConfiguration configuration) {
    return MemoryJamesServerMain.createServer(configuration)
        .combineWith(new FakeSearchMailboxModule())
        // The default searches the whole mailbox at each append.
        .overrideWith(
            binder ->
                binder
                    .bind(ThreadIdGuessingAlgorithm.class)
                    .to(NaiveThreadIdGuessingAlgorithm.class),
            new LoopbackJmap.Binding());
  }

  /** Adds the user as part of start-up, after which the index looks for the users' stored mail. */
  private static final class FirstUser extends AbstractModule {
    private final Username name;
    private final String password;

    FirstUser(Username name, String password) {
      this.name = name;
      this.password = password;
    }

    /** A step for no class in particular runs after those of all classes. */
    @ProvidesIntoSet
    InitializationOperation add(UsersRepository users) {
      return InitilizationOperationBuilder.forClass(Startable.class)
          .init(() -> users.addUser(name, password));
    }
  }

  static final class Probe implements GuiceProbe {
    private final MailboxManager mailboxes;

    @Inject
    Probe(MailboxManager mailboxes) {
      this.mailboxes = mailboxes;
    }
  }
}
