package io.casemap.sieve.internal.jsieve;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.Optional;
import org.apache.jsieve.exception.CommandException;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;

/** Translates between our faults and the exceptions that jSieve's users expect. */
final class Faults {
  private Faults() {}

  static ScriptException fromHost(SieveException e) {
    return new ScriptException(String.valueOf(e.getMessage()), e);
  }

  /** What the host's own code threw comes back as it was. */
  static SieveException forHost(ScriptException fault) {
    if (fault.getCause() instanceof SieveException hosts) {
      return hosts;
    }
    Optional<String> where =
        fault.location().map(at -> " Line " + at.line() + " column " + at.column() + ".");
    String message = fault.reason() + where.orElse("");
    return fault.kind() == ScriptException.Kind.CONFLICT
        ? new CommandException(message, fault)
        : new SyntaxException(message, fault);
  }
}
