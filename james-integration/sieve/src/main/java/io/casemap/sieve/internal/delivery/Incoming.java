package io.casemap.sieve.internal.delivery;

import io.casemap.mail.internal.mime.MailMessage;

/**
 * A message on its way to one recipient.
 *
 * @param sender the envelope's sender, or "" for the null path
 * @param recipient the envelope's recipient, whose script runs
 */
public record Incoming(MailMessage message, String sender, String recipient) {
  /** The name under which generated header fields say where they were made. */
  String domain() {
    String domain = recipient.substring(recipient.lastIndexOf('@') + 1);
    return domain.isEmpty() ? "localhost" : domain;
  }
}
