package io.casemap.embedded;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.function.BiConsumer;
import org.apache.james.FakeSearchMailboxModule;
import org.apache.james.GuiceJamesServer;
import org.apache.james.MemoryJamesConfiguration;
import org.apache.james.MemoryJamesServerMain;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.store.mail.NaiveThreadIdGuessingAlgorithm;
import org.apache.james.mailbox.store.mail.ThreadIdGuessingAlgorithm;
import org.apache.james.modules.MailboxProbeImpl;
import org.apache.james.utils.DataProbeImpl;

/**
 * James's memory server. The command loads it apart from its own classes, as if it were a server of
 * its own, so only JDK types pass between the two.
 */
public final class EmbeddedJames {
  private EmbeddedJames() {}

  /** Starts James with one user, and returns what adds a message to the inbox as of some time. */
  public static BiConsumer<byte[], Instant> start(Path home, String user, String password)
      throws Exception {
    MemoryJamesConfiguration configuration =
        MemoryJamesConfiguration.builder().workingDirectory(home.toFile()).build();
    GuiceJamesServer server =
        MemoryJamesServerMain.createServer(configuration)
            .combineWith(new FakeSearchMailboxModule())
            // The default searches the whole mailbox at each append.
            .overrideWith(
                binder ->
                    binder
                        .bind(ThreadIdGuessingAlgorithm.class)
                        .to(NaiveThreadIdGuessingAlgorithm.class));
    server.start();
    server.getProbe(DataProbeImpl.class).addUser(user, password);
    MailboxProbeImpl mailboxes = server.getProbe(MailboxProbeImpl.class);
    MailboxPath inbox = MailboxPath.inbox(Username.of(user));
    mailboxes.createMailbox(inbox);
    return (octets, arrival) -> {
      try {
        mailboxes.appendMessage(
            user,
            inbox,
            MessageManager.AppendCommand.builder()
                .withInternalDate(Date.from(arrival))
                .build(octets));
      } catch (MailboxException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    };
  }
}
