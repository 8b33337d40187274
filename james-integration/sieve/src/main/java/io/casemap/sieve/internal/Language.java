package io.casemap.sieve.internal;

import io.casemap.mail.internal.mime.MailMessage;
import java.util.List;
import org.apache.jsieve.CommandManager;
import org.apache.jsieve.ExecutableCommand;
import org.apache.jsieve.TestManager;
import org.apache.jsieve.commands.Discard;
import org.apache.jsieve.exception.LookupException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.tests.ExecutableTest;

/** The commands and tests that a host configured, with our comparators and limit. */
record Language(
    CommandManager commands, TestManager tests, Comparators comparators, int patternLength) {
  static final String RELATIONAL = "relational";

  boolean hasTest(String name) {
    try {
      return tests.getTest(name) != null;
    } catch (LookupException e) {
      return false;
    }
  }

  /** The configured commands, with jSieve's own discard put right. */
  CommandManager commandsToRun() {
    return new CommandManager() {
      @Override
      public ExecutableCommand getCommand(String name) throws LookupException {
        ExecutableCommand configured = commands.getCommand(name);
        return configured.getClass() == Discard.class ? new CompatibleDiscard() : configured;
      }

      @Override
      public boolean isCommandSupported(String name) {
        return commands.isCommandSupported(name);
      }

      @Override
      public List<String> getExtensions() {
        return commands.getExtensions();
      }
    };
  }

  /** The configured tests, with those that compare strings bound to one message. */
  TestManager testsOn(MailMessage message) {
    return new TestManager() {
      @Override
      public ExecutableTest getTest(String name) throws LookupException {
        if (name.equalsIgnoreCase(RELATIONAL)) {
          // jSieve's "require" takes a capability only if a command or test has its name.
          return (mail, arguments, context) -> {
            throw new SyntaxException("\"relational\" is a capability, not a test");
          };
        }
        ExecutableTest configured = tests.getTest(name);
        return MatchArguments.isMatchTest(name)
            ? new MatchTest(name, configured, Language.this, message)
            : configured;
      }

      @Override
      public List<String> getExtensions() {
        return tests.getExtensions();
      }
    };
  }
}
