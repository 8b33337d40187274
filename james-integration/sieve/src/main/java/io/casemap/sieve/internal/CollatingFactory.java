package io.casemap.sieve.internal;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.match.Comparators;
import io.casemap.sieve.internal.run.Includes;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.ScriptText;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveConfigurationException;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;

/** jSieve's parser and interpreter, with our lexer, validation, comparators and extensions. */
public final class CollatingFactory extends SieveFactory {
  private final Language language;
  private final MailRules rules;

  public CollatingFactory(
      ConfigurationManager configuration, MailRules rules, SieveOptions options) {
    super(
        configuration.getCommandManager(),
        configuration.getComparatorManager(),
        configuration.getTestManager());
    this.language = new Language(configuration, options);
    this.rules = rules;
  }

  /** With jSieve's standard commands, tests and comparators. */
  public static CollatingFactory standard(MailRules rules, SieveOptions options) {
    try {
      return new CollatingFactory(new ConfigurationManager(), rules, options);
    } catch (SieveConfigurationException e) {
      throw new IllegalStateException("jSieve cannot read its own configuration", e);
    }
  }

  /** Refuses every fault that shows without a message. */
  @Override
  public Node parse(InputStream script) throws ParseException {
    return parse(read(script), true);
  }

  /**
   * Leaves faults in arguments to the run that reaches them, as jSieve does, so that a script which
   * is already in use keeps filing what it filed.
   */
  public Node parseStored(InputStream script) throws ParseException {
    return parse(read(script), false);
  }

  private Node parse(ScriptText script, boolean upload) throws ParseException {
    Node tree = script.parse();
    Scope scope = new ScriptValidator(language, upload).validate(tree);
    // A script that plain jSieve could run may go on having, say, a Latin-1 comment.
    if (scope.hasAny(Comparators::isOurCapability)) {
      script.requireValidEncoding();
    }
    return tree;
  }

  private static ScriptText read(InputStream in) throws ParseException {
    try {
      return ScriptText.of(in.readAllBytes());
    } catch (IOException e) {
      throw new ParseException("the script cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void evaluate(MailAdapter mail, Node script) throws SieveException {
    new Interpreter(
            language,
            mail,
            new MailMessage(AdapterSource.of(mail), rules),
            new Includes(script, included -> parse(included, true)))
        .evaluate(script);
  }

  @Override
  public List<String> getExtensions() {
    return language.capabilities();
  }
}
