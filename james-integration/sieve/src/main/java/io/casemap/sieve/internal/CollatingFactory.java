package io.casemap.sieve.internal;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveConfigurationException;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;

/** jSieve's parser and interpreter, with our validation, comparators and matching tests. */
public final class CollatingFactory extends SieveFactory {
  public static final int DEFAULT_PATTERN_LENGTH = 2048;

  private final Language language;
  private final MailRules rules;

  public CollatingFactory(ConfigurationManager configuration, MailRules rules, int patternLength) {
    super(
        configuration.getCommandManager(),
        configuration.getComparatorManager(),
        configuration.getTestManager());
    this.language =
        new Language(
            configuration.getCommandManager(),
            configuration.getTestManager(),
            new Comparators(configuration.getComparatorManager()),
            patternLength);
    this.rules = rules;
  }

  /** A factory with jSieve's standard commands, tests and comparators, and ours. */
  public static CollatingFactory standard(MailRules rules) {
    try {
      return new CollatingFactory(new ConfigurationManager(), rules, DEFAULT_PATTERN_LENGTH);
    } catch (SieveConfigurationException e) {
      throw new IllegalStateException("jSieve cannot read its own configuration", e);
    }
  }

  /** Refuses every fault that shows without a message. */
  @Override
  public Node parse(InputStream script) throws ParseException {
    return parse(script, true);
  }

  /**
   * Leaves faults in arguments to the run that reaches them, as jSieve does, so that a script which
   * is already in use keeps filing what it filed.
   */
  public Node parseStored(InputStream script) throws ParseException {
    return parse(script, false);
  }

  private Node parse(InputStream in, boolean checkArguments) throws ParseException {
    ScriptText script = ScriptText.read(in);
    Node tree = script.parse();
    Set<String> required = new ScriptValidator(language, checkArguments).validate(tree);
    // A script that plain jSieve could run may go on having, say, a Latin-1 comment.
    if (required.stream().anyMatch(Comparators::isOurCapability)) {
      script.requireValidEncoding();
    }
    return tree;
  }

  @Override
  public void evaluate(MailAdapter mail, Node script) throws SieveException {
    MailMessage message = new MailMessage(AdapterSource.of(mail), rules);
    new SieveFactory(language.commandsToRun(), language.comparators(), language.testsOn(message))
        .evaluate(mail, script);
  }

  @Override
  public List<String> getExtensions() {
    return Stream.of(
            language.commands().getExtensions(),
            language.tests().getExtensions(),
            language.comparators().getExtensions(),
            List.of(Language.RELATIONAL))
        .flatMap(List::stream)
        .sorted()
        .distinct()
        .toList();
  }
}
