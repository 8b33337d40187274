package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled script. It is immutable, and any number of threads can run it at once.
 *
 * @param fault the first reason to refuse it as an upload
 * @param warnings each with its line and how to fix it
 */
public record Program(
    ScriptText text,
    Command body,
    @Nullable ScriptException fault,
    List<String> warnings,
    Footprint footprint) {
  /** Returns this program if it is fit for an upload. */
  public Program validated() {
    if (fault != null) {
      throw fault;
    }
    return this;
  }
}
