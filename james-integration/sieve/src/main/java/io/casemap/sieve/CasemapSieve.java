package io.casemap.sieve;

import io.casemap.Collation;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.jsieve.CollatingFactory;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.Node;

/**
 * Makes a jSieve factory that reads scripts as RFC 5228 does, and knows casemap's collations and
 * the common extensions. It compiles each script once, and keeps the result with the parsed script.
 *
 * <pre>{@code
 * SieveFactory factory = CasemapSieve.factory();
 * SieveMessage message = new SieveMessage(octets, "ann@example.org", "bob@example.org");
 * factory.interpret(message, script);
 * List<Action> actions = message.getActions();
 * }</pre>
 *
 * <p>Any {@code MailAdapter} works; see {@link RawMessage} and {@link SieveAccount} for what yours
 * can add. As in jSieve, the default comparator ignores the case of É too. A factory is
 * thread-safe.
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
   * Scripts need not require it.
   *
   * @throws IllegalArgumentException if the collation has no substring operation, or is reversed
   */
  public static SieveFactory factory(ConfigurationManager configuration, Collation byDefault) {
    return new CollatingFactory(
        configuration, MailRules.DEFAULT, SieveOptions.withDefault(Optional.of(byDefault)));
  }

  /**
   * Same as {@code factory.evaluate(mail, script)}, and tells the listener of each test that runs.
   *
   * @throws IllegalArgumentException if the factory was not made by this class
   */
  public static void trace(
      SieveFactory factory, MailAdapter mail, Node script, Consumer<TracedTest> listener)
      throws SieveException {
    ours(factory).run(mail, ours(factory).programOf(script), listener);
  }

  /**
   * Lists what is valid in a script but will not do what its author plainly meant. Each warning
   * starts with its line and ends with how to fix it.
   *
   * @throws IllegalArgumentException if the factory was not made by this class
   */
  public static List<String> warnings(SieveFactory factory, Node script) throws SieveException {
    return ours(factory).programOf(script).warnings();
  }

  private static CollatingFactory ours(SieveFactory factory) {
    if (factory instanceof CollatingFactory collating) {
      return collating;
    }
    throw new IllegalArgumentException("the factory must come from CasemapSieve.factory");
  }
}
