package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;

/** A compiled test. */
public interface Condition {
  boolean holds(Run run) throws ScriptException, IOException;
}
