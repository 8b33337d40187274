package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;

/** The value of an argument in a run. Without variables in it, it was worked out only once. */
public interface Operand<T> {
  T in(Run run) throws ScriptException;

  /** Makes a value of an argument's strings, whose variables have been expanded. */
  interface Reading<T> {
    T of(List<String> strings) throws ScriptException;
  }

  /** The same, and adds to a footprint what the value retains. */
  interface WeighedReading<T> {
    T of(List<String> strings, Footprint footprint) throws ScriptException;
  }
}
