package io.casemap.sieve.internal.jsieve;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Definition.Trait;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.Block;
import org.apache.jsieve.Commands;
import org.apache.jsieve.ExecutableCommand;
import org.apache.jsieve.NumberArgument;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.StringListArgument;
import org.apache.jsieve.TagArgument;
import org.apache.jsieve.Test;
import org.apache.jsieve.TestList;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.StopException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.parser.generated.Token;
import org.jspecify.annotations.Nullable;

/**
 * Runs a host's own command or test inside a program. It gets jSieve's arguments, with variables
 * expanded, and its block and its nested tests lead back into the program.
 */
final class HostCode {
  private static final Trait[] TRAITS = {Trait.ANY_ARGUMENTS, Trait.TESTS};

  private final Statement statement;
  private final boolean expands;
  private final List<Condition> tests;
  private final Command block;

  private interface Work {
    boolean run(MailAdapter mail, SieveContext context) throws SieveException;
  }

  private HostCode(Call call) {
    statement = call.statement();
    expands = call.scope().has(Scope.VARIABLES);
    tests = call.tests();
    block = call.block();
  }

  static Definition<Command> command(String name) {
    return Definition.command(name, "", call -> new HostCode(call)::execute).with(TRAITS);
  }

  static Definition<Condition> test(String name) {
    return Definition.test(name, "", call -> new HostCode(call)::holds).with(TRAITS);
  }

  private void execute(Run run) {
    inHost(
        run,
        (mail, context) -> {
          ExecutableCommand command = context.getCommandManager().getCommand(statement.name());
          command.execute(mail, arguments(run), block(run), context);
          return true;
        });
  }

  private boolean holds(Run run) {
    return inHost(
        run,
        (mail, context) ->
            context
                .getTestManager()
                .getTest(statement.name())
                .execute(mail, arguments(run), context));
  }

  private static boolean inHost(Run run, Work work) {
    AdaptedMail mail = (AdaptedMail) run.mail();
    mail.showState(run);
    try {
      return work.run(mail.adapter(), mail.context());
    } catch (StopException stop) {
      throw Jump.STOP;
    } catch (SieveException e) {
      throw Faults.fromHost(e);
    } finally {
      mail.takeState(run);
    }
  }

  private static boolean inProgram(Run run, Condition part) throws SieveException {
    AdaptedMail mail = (AdaptedMail) run.mail();
    mail.takeState(run);
    try {
      return part.holds(run);
    } catch (ScriptException e) {
      throw Faults.forHost(e.at(run.location()));
    } catch (IOException e) {
      throw new SieveMailException(e.getMessage(), e);
    } finally {
      mail.showState(run);
    }
  }

  private Arguments arguments(Run run) {
    List<Test> nested = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      Condition compiled = tests.get(i);
      Statement written = statement.tests().get(i);
      nested.add(
          new Test(written.name(), new Arguments(converted(written, run), null)) {
            @Override
            public boolean isTestPassed(MailAdapter mail, SieveContext context)
                throws SieveException {
              return inProgram(run, compiled);
            }
          });
    }
    return new Arguments(converted(statement, run), new TestList(nested));
  }

  private List<org.apache.jsieve.Argument> converted(Statement written, Run run) {
    List<org.apache.jsieve.Argument> arguments = new ArrayList<>();
    for (Argument argument : written.arguments()) {
      if (argument instanceof Argument.Strings strings) {
        List<String> values = expands ? run.variables().expand(strings.values()) : strings.values();
        arguments.add(new StringListArgument(new ArrayList<>(values)));
      } else {
        Token token = new Token(0, argument.toString());
        arguments.add(
            argument instanceof Argument.Tagged
                ? new TagArgument(token)
                : new NumberArgument(token));
      }
    }
    return arguments;
  }

  private @Nullable Block block(Run run) {
    Condition body =
        same -> {
          block.execute(run);
          return true;
        };
    Commands commands =
        new Commands(List.of()) {
          @Override
          public Object execute(MailAdapter mail, SieveContext context) throws SieveException {
            return inProgram(run, body);
          }
        };
    return statement.block() == null ? null : new Block(commands);
  }
}
