package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;

/** A compiled command, or a block of them. */
public interface Command {
  void execute(Run run) throws ScriptException, IOException;
}
