package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import java.io.ByteArrayInputStream;
import java.util.Optional;

/** Runs scripts as the server and {@code casemap sieve} do. */
public final class DryRuns {
  public static final Engine ENGINE = new Engine(SieveOptions.DEFAULT);

  private DryRuns() {}

  public static Incoming incoming(
      byte[] message, String sender, String recipient, SieveAccount account) {
    return new Incoming(
        new MailMessage(() -> new ByteArrayInputStream(message), MailRules.DEFAULT),
        sender,
        recipient,
        account,
        Optional.empty());
  }

  /** A script that is in use, and was never checked as an upload, for me@example.org. */
  public static Outcome stored(String script, String sender, String message) {
    Incoming incoming =
        incoming(message.getBytes(UTF_8), sender, "me@example.org", new SieveAccount() {});
    return Delivery.deliver(
        () -> ENGINE.run(ENGINE.compile(script.getBytes(UTF_8)), incoming, null),
        incoming,
        new DryRun());
  }
}
