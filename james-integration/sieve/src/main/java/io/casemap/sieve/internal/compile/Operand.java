package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.run.Run;

/** The value of an argument in a run. Without variables in it, it was worked out only once. */
public interface Operand<T> {
  T in(Run run);
}
