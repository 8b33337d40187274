package io.casemap.sieve.internal.cost;

import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;

/**
 * Fails the script. It is unchecked because it has to pass through re2j and the compiler's excuses.
 */
public final class TooCostlyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooCostlyException(String reason) {
    super(reason);
  }

  public ScriptException at(Location location) {
    return new ScriptException(ScriptException.Kind.TOO_COSTLY, String.valueOf(getMessage()))
        .at(location);
  }
}
