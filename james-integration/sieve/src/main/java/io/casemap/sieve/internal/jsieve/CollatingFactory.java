package io.casemap.sieve.internal.jsieve;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.SieveMessage;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.compile.ScriptCompiler;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.parse.ScriptParser;
import io.casemap.sieve.internal.run.Program;
import io.casemap.sieve.internal.run.Result;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptText;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveConfigurationException;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.jsieve.parser.generated.SimpleNode;
import org.jspecify.annotations.Nullable;

/**
 * jSieve's factory on our {@link Engine}. The root of each tree that it parses holds the program.
 */
public final class CollatingFactory extends SieveFactory {
  private final ConfiguredLanguage language;
  private final Engine engine;
  private final MailRules rules;

  private record Compiled(Engine by, Program program) {}

  public CollatingFactory(
      ConfigurationManager configuration, MailRules rules, SieveOptions options) {
    super(
        configuration.getCommandManager(),
        configuration.getComparatorManager(),
        configuration.getTestManager());
    this.language = new ConfiguredLanguage(configuration, options);
    this.engine = new Engine(language);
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
    Program program = validated(script);
    try {
      SimpleNode tree = ScriptParser.tree(program.text(), Footprint.unlimited());
      tree.setValue(new Compiled(engine, program));
      return tree;
    } catch (ScriptException e) {
      throw new ParseException(e.getMessage());
    }
  }

  /** A script that was seen before is not parsed again. */
  @Override
  public void interpret(MailAdapter mail, InputStream script)
      throws ParseException, SieveException {
    run(mail, validated(script), null);
  }

  private Program validated(InputStream script) throws ParseException {
    try {
      return engine.compile(script.readAllBytes()).validated();
    } catch (ScriptException e) {
      throw new ParseException(e.getMessage());
    } catch (IOException e) {
      throw new ParseException("the script cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void evaluate(MailAdapter mail, Node script) throws SieveException {
    run(mail, programOf(script), null);
  }

  /** A tree from another factory is compiled now, like a stored script. */
  public Program programOf(Node tree) throws SieveException {
    Compiled known =
        tree instanceof SimpleNode root && root.getValue() instanceof Compiled compiled
            ? compiled
            : null;
    if (known != null && known.by.equals(engine)) {
      return known.program;
    }
    ScriptText text = known == null ? new ScriptText("", true) : known.program.text();
    try {
      Footprint footprint = Footprint.ofScript(text.text().length());
      return ScriptCompiler.compile(ScriptParser.statements(tree), text, language, footprint);
    } catch (ScriptException e) {
      throw Faults.forHost(e);
    }
  }

  public void run(MailAdapter adapter, Program program, @Nullable Consumer<TracedTest> trace)
      throws SieveException {
    Deadline deadline = Deadline.after(Deadline.DEFAULT_LIMIT);
    MailMessage message = new MailMessage(AdapterSource.of(adapter), rules, deadline);
    AdaptedMail mail = new AdaptedMail(adapter, message, language.newContext());
    adapter.setContext(mail.context());
    try {
      Result result = engine.run(program, mail, trace);
      adapter.executeActions();
      for (Map.Entry<String, Duration> seen : result.seen().entrySet()) {
        if (adapter instanceof SieveMessage undelivered) {
          undelivered.addAction(new SeenAction(seen.getKey(), seen.getValue()));
        } else {
          mail.account().markSeen(seen.getKey(), seen.getValue());
        }
      }
    } catch (ScriptException e) {
      throw Faults.forHost(e);
    } catch (IOException e) {
      throw new SieveMailException(e.getMessage(), e);
    } finally {
      adapter.setContext(null);
    }
  }

  @Override
  public List<String> getExtensions() {
    return engine.capabilities();
  }
}
