package io.casemap.sieve;

import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.CollatingFactory;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;

/**
 * Makes a jSieve factory that knows {@code i;unicode-casemap}, {@code vnd-casemap;caseless}, {@code
 * vnd-casemap;loose}, the {@code relational} extension (RFC 5231) and the whole {@code body} test
 * (RFC 5173).
 *
 * <pre>{@code
 * SieveFactory factory = CasemapSieve.factory();
 * SieveMessage message = new SieveMessage(octets, "ann@example.org", "bob@example.org");
 * factory.interpret(message, script);
 * List<Action> actions = message.getActions();
 * }</pre>
 *
 * <p>Any {@code MailAdapter} works; see {@link RawMessage} for what yours gains by giving octets.
 * jSieve's own comparators keep their answers. A factory is thread-safe.
 */
public final class CasemapSieve {
  private CasemapSieve() {}

  /** Returns a factory with jSieve's standard commands, tests and comparators, and ours. */
  public static SieveFactory factory() {
    return CollatingFactory.standard(MailRules.DEFAULT);
  }

  /** Returns a factory with everything in {@code configuration}, which is not changed, and ours. */
  public static SieveFactory factory(ConfigurationManager configuration) {
    return new CollatingFactory(
        configuration, MailRules.DEFAULT, CollatingFactory.DEFAULT_PATTERN_LENGTH);
  }
}
