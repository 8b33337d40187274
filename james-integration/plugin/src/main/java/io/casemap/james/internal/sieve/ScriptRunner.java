package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.MailOctets;
import io.casemap.james.internal.host.RawHeaders;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.settings.internal.Settings;
import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import io.casemap.sieve.internal.run.Result;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.sieverepository.api.exception.ScriptNotFoundException;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;
import org.apache.james.transport.mailets.jsieve.SieveMailAdapter;
import org.apache.james.transport.mailets.jsieve.delivery.SieveExecutor;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.apache.mailet.MailetContext;
import org.apache.mailet.PerRecipientHeaders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs each recipient's active script. Whatever goes wrong, the recipient still gets the mail. */
@Singleton
public final class ScriptRunner {
  private static final Logger LOGGER = LoggerFactory.getLogger(ScriptRunner.class);

  /** Where James's own mailet logs actions, so that an admin's log settings still hold. */
  private static final Logger ACTIONS = LoggerFactory.getLogger(SieveMailAdapter.class);

  /** The per-recipient header fields in which James's Rspamd and SpamAssassin mailets report. */
  private static final Set<String> SPAM_STATUS =
      Set.of("org.apache.james.rspamd.status", "org.apache.james.spamassassin.status");

  private final Settings settings;
  private final Engine engine;
  private final ScriptTime time = ScriptTime.ofThisJvm();
  private final ScriptStore scripts;
  private final UsersRepository users;
  private final Accounts accounts;
  private final JamesHost.Dependencies hostDependencies;

  @Inject
  ScriptRunner(
      Plugin plugin,
      ScriptStore scripts,
      UsersRepository users,
      Accounts accounts,
      JamesHost.Dependencies hostDependencies) {
    settings = plugin.settings();
    engine = new Engine(settings.sieve().language());
    this.accounts = accounts;
    this.scripts = scripts;
    this.users = users;
    this.hostDependencies = hostDependencies;
  }

  /** Leaves on the mail those recipients for whom it is to be stored. */
  public void run(Mail mail, Mailet mailet, MailetContext context) {
    RawHeaders.restore(mail);
    if (mail.getAttribute(SieveExecutor.SIEVE_NOTIFICATION).isPresent()) {
      return;
    }
    JamesHost.MailetCall call = new JamesHost.MailetCall(mail, mailet, context, new HashMap<>());
    Set<MailAddress> filtered = new HashSet<>();
    List<MailAddress> remaining = new ArrayList<>();
    for (MailAddress recipient : List.copyOf(mail.getRecipients())) {
      if (filtered.contains(recipient)) {
        continue;
      }
      try {
        boolean staysOnMail = filter(call, recipient);
        filtered.add(recipient);
        if (!staysOnMail) {
          continue;
        }
      } catch (ScriptNotFoundException e) {
        LOGGER.debug("{} has no active Sieve script", recipient);
      } catch (Exception | Error e) {
        LOGGER.error("Cannot run the Sieve script of {}; the mail is kept", recipient, e);
      }
      remaining.add(recipient);
    }
    mail.setRecipients(remaining);
  }

  private boolean filter(JamesHost.MailetCall call, MailAddress recipient) throws Exception {
    Mail mail = call.mail();
    Username user = users.getUsername(recipient);
    byte[] script = activeScript(user);
    Incoming incoming =
        new Incoming(
            new MailMessage(sourceOf(mail), settings.mailRules()),
            mail.getMaybeSender().asString(""),
            recipient.asString(),
            accounts.of(user, recipient, mail),
            spamStatus(mail, recipient));
    Outcome outcome =
        Delivery.deliver(
            () -> runScript(user.asString(), script, incoming),
            incoming,
            new JamesHost(hostDependencies, call, recipient, user));
    // A script's strings may hold line ends.
    ACTIONS.info(
        "Sieve on {} for {}: {}",
        mail.getName(),
        recipient,
        outcome.toString().replaceAll("\\p{Cc}", " "));
    return recipient.equals(call.directed().get(user));
  }

  private byte[] activeScript(Username user) throws SieveRepositoryException, IOException {
    try {
      return scripts.readActive(user);
    } catch (ScriptNotFoundException e) {
      engine.forget(user.asString());
      throw e;
    }
  }

  private Result runScript(String user, byte[] script, Incoming incoming)
      throws ScriptException, IOException {
    try (ScriptTime.Meter meter = time.start(user)) {
      Result result =
          engine.runFor(
              user,
              script,
              incoming.within(Deadline.after(settings.messageTime(), meter::mustStop)));
      meter.succeed();
      return result;
    } catch (CancellationException e) {
      throw new ScriptException("the script is too slow for so many messages at once", e);
    }
  }

  private static Optional<String> spamStatus(Mail mail, MailAddress recipient) {
    return mail.getPerRecipientSpecificHeaders().getHeadersForRecipient(recipient).stream()
        .filter(header -> SPAM_STATUS.contains(header.getName()))
        .map(PerRecipientHeaders.Header::getValue)
        .findFirst();
  }

  private static MessageSource sourceOf(Mail mail) {
    return new MessageSource() {
      @Override
      public InputStream open() throws IOException {
        return MailOctets.open(mail);
      }

      @Override
      public long size() throws IOException {
        try {
          return mail.getMessageSize();
        } catch (Exception e) {
          throw new IOException("cannot read the message", e);
        }
      }
    };
  }
}
