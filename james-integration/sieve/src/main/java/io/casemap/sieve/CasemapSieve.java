package io.casemap.sieve;

import io.casemap.Collation;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.CollatingFactory;
import io.casemap.sieve.internal.SieveOptions;
import java.util.Optional;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;

/**
 * Makes a jSieve factory that reads scripts as RFC 5228 does, and knows casemap's collations and
 * the extensions {@code body}, {@code copy}, {@code date}, {@code imap4flags}, {@code include},
 * {@code mailbox}, {@code regex}, {@code relational}, {@code subaddress} and {@code variables}.
 *
 * <pre>{@code
 * SieveFactory factory = CasemapSieve.factory();
 * SieveMessage message = new SieveMessage(octets, "ann@example.org", "bob@example.org");
 * factory.interpret(message, script);
 * List<Action> actions = message.getActions();
 * }</pre>
 *
 * <p>Any {@code MailAdapter} works; see {@link RawMessage} and {@link SieveAccount} for what yours
 * can add. jSieve's own comparators keep their answers. A factory is thread-safe.
 */
public final class CasemapSieve {
  private CasemapSieve() {}

  /** Returns a factory with jSieve's standard commands, tests and comparators, and ours. */
  public static SieveFactory factory() {
    return CollatingFactory.standard(MailRules.DEFAULT, SieveOptions.DEFAULT);
  }

  /** Returns a factory with everything in {@code configuration}, which is not changed, and ours. */
  public static SieveFactory factory(ConfigurationManager configuration) {
    return new CollatingFactory(configuration, MailRules.DEFAULT, SieveOptions.DEFAULT);
  }

  /**
   * Like {@link #factory(ConfigurationManager)}, with a comparator for the tests that name none.
   * Scripts need not require it, and those tests follow the RFCs where jSieve does not.
   *
   * @throws IllegalArgumentException if the collation has no substring operation, or is reversed
   */
  public static SieveFactory factory(ConfigurationManager configuration, Collation byDefault) {
    return new CollatingFactory(
        configuration, MailRules.DEFAULT, SieveOptions.withDefault(Optional.of(byDefault)));
  }
}
