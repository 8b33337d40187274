package io.casemap.cli;

import java.io.IOException;

/** A command that does something. An exception's message is shown to the user. */
interface Action {
  /** Returns the exit status. */
  int run(Terminal terminal) throws IOException;
}
