package io.casemap.sieve.internal.run;

import java.io.IOException;

/** A compiled command, or a block of them. */
public interface Command {
  void execute(Run run) throws IOException;
}
