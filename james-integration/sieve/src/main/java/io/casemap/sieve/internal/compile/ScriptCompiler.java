package io.casemap.sieve.internal.compile;

import static java.util.Objects.requireNonNull;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Program;
import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptText;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a script's statements into a {@link Program}.
 *
 * <p>An upload is refused for any fault. jSieve finds most faults only when a run reaches them, so
 * stored scripts can have some. Such a statement is compiled to one that fails.
 */
public final class ScriptCompiler {
  private static final int MOST_WARNINGS = 100;

  /**
   * A statement, which a trace needs, and the objects that run it. Its strings and keys are extra.
   */
  private static final int STATEMENT_OCTETS = 320;

  final Language language;
  final Footprint footprint;
  final Scope scope = new Scope();
  Call.Preceding preceding = new Call.Preceding("", false);
  private Location reached = new Location(1, 1);
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable ScriptException firstFault;

  /** Whether there is a fault with which jSieve would not start a run at all. */
  private boolean unusable;

  private boolean requireAllowed = true;

  /** Whether we are under an "ihave" that is false, where unknown things are to be expected. */
  private boolean guarded;

  private final Set<Statement> guards = Collections.newSetFromMap(new IdentityHashMap<>());

  private ScriptCompiler(Language language, Footprint footprint) {
    this.language = language;
    this.footprint = footprint;
  }

  public static Program compile(
      List<Statement> script, ScriptText text, Language language, Footprint footprint) {
    ScriptCompiler compiler = new ScriptCompiler(language, footprint);
    Command body;
    try {
      footprint.add(text.text());
      body = compiler.commands(script);
    } catch (ScriptException e) {
      throw e.at(compiler.reached);
    }
    if (compiler.unusable) {
      throw requireNonNull(compiler.firstFault);
    }
    // A script that plain jSieve could run may go on having, say, a Latin-1 comment.
    if (Comparator.COLLATIONS.keySet().stream()
        .anyMatch(name -> compiler.scope.has(Language.COMPARATOR_PREFIX + name))) {
      text.requireValidEncoding();
    }
    return new Program(text, body, compiler.firstFault, List.copyOf(compiler.warnings), footprint);
  }

  void refuseUpload(ScriptException fault) {
    if (firstFault == null) {
      firstFault = fault;
    }
  }

  void warn(Location location, String text) {
    if (warnings.size() < MOST_WARNINGS) {
      footprint.add(text);
      warnings.add("line " + location.line() + ": " + text);
    }
  }

  List<Condition> tests(Statement parent) {
    boolean outer = guarded;
    int failedBefore = scope.failedProbes();
    List<Condition> tests = new ArrayList<>();
    for (Statement test : parent.tests()) {
      tests.add(test(test));
      guarded |= scope.failedProbes() > failedBefore;
    }
    if (guarded) {
      guards.add(parent);
    }
    guarded = outer;
    return List.copyOf(tests);
  }

  Command block(Statement parent) {
    boolean outer = guarded;
    guarded |= guards.contains(parent);
    Command block = commands(Objects.requireNonNullElse(parent.block(), List.of()));
    guarded = outer;
    return block;
  }

  private Command commands(List<Statement> statements) {
    Command[] commands = new Command[statements.size()];
    Location[] locations = new Location[commands.length];
    Call.Preceding before = new Call.Preceding("", false);
    for (int i = 0; i < commands.length; i++) {
      preceding = before;
      commands[i] = command(statements.get(i));
      String name = statements.get(i).name();
      before = new Call.Preceding(name, before.hasIf() || name.equals("if"));
      locations[i] = statements.get(i).location();
    }
    return run -> {
      for (int i = 0; i < commands.length; i++) {
        run.reach(locations[i]);
        commands[i].execute(run);
      }
    };
  }

  private Command command(Statement statement) {
    weigh(statement);
    try {
      Definition<Command> definition = commandFor(statement);
      Call call = call(statement, definition);
      if (definition.has(Definition.Trait.BLOCK)) {
        call.check(statement.block() != null, "needs a block");
      } else if (!definition.has(Definition.Trait.ANY_ARGUMENTS)) {
        call.check(statement.block() == null, "must end with \";\"");
      }
      Set<String> probed = scope.takeProbedAndUsed();
      Command command = definition.translation().apply(call);
      return probed.isEmpty()
          ? command
          : run -> {
            run.requireEnabled(probed);
            command.execute(run);
          };
    } catch (ScriptException e) {
      ScriptException fault = note(e, statement);
      return run -> {
        throw fault;
      };
    }
  }

  private Condition test(Statement statement) {
    weigh(statement);
    try {
      Definition<Condition> definition =
          language.test(statement.name()).orElseThrow(() -> unknownTest(statement.name()));
      Call call = call(statement, definition);
      Set<String> probed = scope.takeProbedAndUsed();
      Condition condition = definition.translation().apply(call);
      return run -> {
        run.requireEnabled(probed);
        return run.test(statement, condition);
      };
    } catch (ScriptException e) {
      ScriptException fault = note(e, statement);
      weighNested(statement);
      return run -> {
        throw fault;
      };
    }
  }

  private void weigh(Statement statement) {
    reached = statement.location();
    footprint.add(STATEMENT_OCTETS);
    for (Argument argument : statement.arguments()) {
      footprint.add(argument instanceof Argument.Tagged tagged ? tagged.tag() : "");
      if (argument instanceof Argument.Strings strings) {
        strings.values().forEach(footprint::add);
      }
    }
  }

  /** The test around a faulty one keeps all that is nested in it, though that never runs. */
  private void weighNested(Statement faulty) {
    for (Statement test : faulty.tests()) {
      weigh(test);
      weighNested(test);
    }
  }

  private ScriptException unknownTest(String name) {
    String why =
        language.command(name).isPresent()
            ? "is no test: is a \";\" missing before it?"
            : "is not a known test";
    return ScriptException.unknown("\"" + name + "\" " + why);
  }

  /**
   * RFC 5463 section 4: after a false "ihave", what is unknown only fails a run that reaches it.
   */
  private boolean isExcused(ScriptException fault) {
    // Under that test, the missing extension may also have changed a command that we know.
    return guarded || (fault.kind() == ScriptException.Kind.UNKNOWN && scope.failedProbes() > 0);
  }

  /** Keeps a fault for the run that reaches it. One of cost ends the compilation. */
  private ScriptException note(ScriptException unlocated, Statement statement) {
    if (unlocated.kind() == ScriptException.Kind.TOO_COSTLY) {
      throw unlocated;
    }
    ScriptException fault = unlocated.at(statement.location());
    // A fault has its reason with and without the line.
    footprint.add(fault.reason());
    footprint.add(fault.toString());
    scope.takeProbedAndUsed();
    if (!isExcused(fault)) {
      refuseUpload(fault);
    } else if (!guarded) {
      warn(
          statement.location(),
          fault.reason()
              + ", so a run that gets here fails. Put it under an \"ihave\" for its extension.");
    }
    return fault;
  }

  private ScriptException fatal(ScriptException fault) {
    unusable |= !isExcused(fault);
    return fault;
  }

  private Definition<Command> commandFor(Statement statement) {
    String name = statement.name();
    if (name.equals("require")) {
      declare(statement);
    } else {
      requireAllowed = false;
    }
    return language
        .command(name)
        .orElseThrow(() -> fatal(ScriptException.unknown("unknown command \"" + name + "\"")));
  }

  private void declare(Statement require) {
    if (!requireAllowed) {
      throw fatal(new ScriptException("\"require\" must come before all other commands"));
    }
    for (Argument argument : require.arguments()) {
      for (String written :
          argument instanceof Argument.Strings strings ? strings.values() : List.<String>of()) {
        String capability = written.toLowerCase(Locale.ROOT);
        if (!language.supports(capability)) {
          throw fatal(new ScriptException("\"" + capability + "\" is not supported"));
        }
        scope.add(capability);
      }
    }
  }

  private Call call(Statement written, Definition<?> definition) {
    Statement statement;
    try {
      statement = new StringRules(this, written).apply();
    } catch (ScriptException e) {
      throw fatal(e);
    }
    if (!statement.tests().isEmpty() && !definition.has(Definition.Trait.TESTS)) {
      // The "test" is most often the next command. jSieve ignores it.
      tests(statement);
      note(new ScriptException("\"" + statement.name() + "\" has too many arguments"), statement);
    }
    scope.require(definition.capability());
    return new Call(statement, definition, this);
  }
}
