package io.casemap.sieve.internal;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.internal.regex.TooCostlyException;
import io.casemap.sieve.internal.run.Includes;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.words.Actions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.jsieve.BaseSieveContext;
import org.apache.jsieve.CommandManager;
import org.apache.jsieve.ExecutableCommand;
import org.apache.jsieve.ScriptCoordinate;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.TestManager;
import org.apache.jsieve.exception.LookupException;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.StopException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.tests.ExecutableTest;

/** Has jSieve run one script on one message, and hands it our words where it looks for its own. */
final class Interpreter {
  private final Language language;
  private final SieveContext context;
  private final Run run;

  Interpreter(Language language, MailAdapter mail, MailMessage message, Includes includes) {
    this.language = language;
    this.context =
        new BaseSieveContext(new CommandFinder(), language.comparators(), new TestFinder());
    this.run = new Run(mail, message, context, includes);
  }

  /** As jSieve's factory does it, but with flags on the implicit keep. */
  void evaluate(Node script) throws SieveException {
    run.mail().setContext(context);
    try {
      runUntilStop(script);
      if (context.getCommandStateManager().isImplicitKeep()) {
        run.mail().addAction(Actions.keepWith(run.flags()));
      }
      run.mail().executeActions();
    } finally {
      run.mail().setContext(null);
    }
  }

  private void runUntilStop(Node script) throws SieveException {
    try {
      run.execute(script);
    } catch (StopException stop) {
      // The script's actions stand.
    }
  }

  private interface Work<T> {
    T get() throws SieveException, IOException;
  }

  /** Adds the line to a fault. jSieve's method for that also logs it, line ends and all. */
  private <T> T located(Work<T> work) throws SieveException {
    ScriptCoordinate place = context.getCoordinate();
    try {
      return work.get();
    } catch (SyntaxException | TooCostlyException e) {
      throw new SyntaxException(place.addStartLineAndColumn(e.getMessage()), e);
    } catch (IOException | UncheckedIOException e) {
      throw new SieveMailException(e.getMessage(), e);
    }
  }

  private final class CommandFinder implements CommandManager {
    @Override
    public ExecutableCommand getCommand(String name) throws LookupException {
      Optional<Word<Word.Effect>> word = language.ourCommand(name);
      if (word.isEmpty()) {
        ExecutableCommand configured = language.commands().getCommand(name);
        return (mail, arguments, block, same) ->
            configured.execute(mail, located(() -> run.expand(arguments)), block, same);
      }
      return (mail, arguments, block, same) ->
          located(
              () -> {
                if (block != null) {
                  throw new SyntaxException("\"" + name + "\" must end with \";\"");
                }
                word.get().compile(arguments, run.scope()).apply(run);
                return true;
              });
    }

    @Override
    public boolean isCommandSupported(String name) {
      return language.hasCommand(name);
    }

    @Override
    public List<String> getExtensions() {
      return language.commands().getExtensions();
    }
  }

  private final class TestFinder implements TestManager {
    @Override
    public ExecutableTest getTest(String name) throws LookupException {
      Optional<Word<Word.Condition>> word = language.ourTest(name);
      if (word.isEmpty()) {
        ExecutableTest configured = language.tests().getTest(name);
        return (mail, arguments, same) ->
            configured.execute(mail, located(() -> run.expand(arguments)), same);
      }
      return (mail, arguments, same) ->
          located(
              () -> {
                ArgumentCheck.requireNoTests(name, arguments);
                return word.get().compile(arguments, run.scope()).holds(run);
              });
    }

    @Override
    public List<String> getExtensions() {
      return language.tests().getExtensions();
    }
  }
}
