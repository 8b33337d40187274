package io.casemap.sieve.internal.run;

import java.io.IOException;

/** A compiled test. */
public interface Condition {
  boolean holds(Run run) throws IOException;
}
