package io.casemap.cli.terminal;

import java.io.IOException;

/** A command that does something. An exception's message is shown to the user. */
public interface Action {
  int NO_MATCH = 1;
  int ERROR = 2;

  /** Returns the exit status. */
  int run(Terminal terminal) throws IOException;
}
