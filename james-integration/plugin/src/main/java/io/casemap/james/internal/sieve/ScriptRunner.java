package io.casemap.james.internal.sieve;

import io.casemap.james.internal.Settings;
import io.casemap.james.internal.compat.MimeMessages;
import io.casemap.mail.internal.MailRules;
import io.casemap.sieve.internal.CollatingFactory;
import java.io.InputStream;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.james.mailbox.model.MailboxConstants;
import org.apache.james.server.core.MailImpl;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.sieverepository.api.exception.ScriptNotFoundException;
import org.apache.james.transport.mailets.jsieve.ResourceLocator;
import org.apache.james.transport.mailets.jsieve.delivery.SieveExecutor;
import org.apache.james.transport.mailets.jsieve.delivery.SievePoster;
import org.apache.james.user.api.UsersRepository;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a recipient's active script. Whatever goes wrong, the recipient still gets the mail. */
public final class ScriptRunner {
  private static final Logger LOGGER = LoggerFactory.getLogger(ScriptRunner.class);

  private final MailRules rules;
  private final CollatingFactory factory;
  private final ResourceLocator scripts;
  private final SievePoster poster;

  public ScriptRunner(Settings settings, SieveRepository repository, UsersRepository users) {
    rules = settings.mailRules();
    factory = SieveFactories.of(settings);
    scripts = new ResourceLocator(repository, users);
    poster = new SievePoster(users, MailboxConstants.INBOX);
  }

  public void run(Mail mail, MailAddress recipient, MailetContext context) {
    if (mail.getAttribute(SieveExecutor.SIEVE_NOTIFICATION).isPresent()) {
      return;
    }
    List<MailAddress> recipients = List.copyOf(mail.getRecipients());
    try {
      ResourceLocator.UserSieveInformation script = scripts.get(recipient);
      try (InputStream text = script.getScriptContent()) {
        factory.evaluate(
            new DeliveryAdapter(mail, recipient, context, poster, script, rules),
            factory.parseStored(text));
      } catch (SieveException | ParseException | RuntimeException failure) {
        // A discard or redirect before the failure has already removed the recipient.
        mail.setRecipients(recipients);
        sendNotice(mail, recipient, context, failure);
      }
    } catch (ScriptNotFoundException e) {
      LOGGER.debug("{} has no active Sieve script", recipient);
    } catch (Exception e) {
      LOGGER.error("Cannot run the Sieve script of {}; the mail is kept", recipient, e);
    }
  }

  /** Declares Exception because James's own exception type differs between versions. */
  private static void sendNotice(
      Mail mail, MailAddress recipient, MailetContext context, Exception failure) throws Exception {
    MailImpl.Builder builder =
        MailImpl.builder()
            .name(MailImpl.getId())
            .addAttribute(new Attribute(SieveExecutor.SIEVE_NOTIFICATION, AttributeValue.of(true)))
            .sender(recipient)
            .addRecipient(recipient);
    MimeMessages.composeFailureNotice(builder, mail, failure, recipient.toString());
    MailImpl notice = builder.build();
    try {
      context.sendMail(notice);
    } finally {
      notice.dispose();
    }
  }
}
