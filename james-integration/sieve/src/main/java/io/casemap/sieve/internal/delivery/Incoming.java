package io.casemap.sieve.internal.delivery;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.run.HeaderEdits;
import io.casemap.sieve.internal.run.MailContext;
import java.util.List;
import java.util.Optional;

/**
 * A message on its way to one recipient, in the server or in a dry run. Both answer a script's
 * questions from here, so they cannot disagree.
 *
 * @param sender the envelope's sender, or "" for the null path
 * @param recipient the envelope's recipient, whose script runs
 */
public record Incoming(
    MailMessage message,
    String sender,
    String recipient,
    SieveAccount account,
    Optional<String> spamStatus)
    implements MailContext {
  @Override
  public List<String> envelope(String part) {
    return part.equalsIgnoreCase("from")
        ? List.of(sender)
        : part.equalsIgnoreCase("to") ? List.of(recipient) : List.of();
  }

  /** For the script's run. What is done with the message afterwards has no deadline. */
  public Incoming within(Deadline deadline) {
    return new Incoming(message.until(deadline), sender, recipient, account, spamStatus);
  }

  /** The same delivery with an edited header. */
  Incoming with(HeaderEdits edits) {
    MailMessage edited =
        new MailMessage(() -> edits.applyTo(message.source().open()), message.rules());
    return new Incoming(edited, sender, recipient, account, spamStatus);
  }

  /** The name under which generated header fields say where they were made. */
  String domain() {
    String domain = recipient.substring(recipient.lastIndexOf('@') + 1);
    return domain.isEmpty() ? "localhost" : domain;
  }
}
