package io.casemap.sieve.internal.run;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Leaves the commands that are running, for "stop", "return" or "break". It is no failure. */
public final class Jump extends RuntimeException implements Command {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace.
  public static final Jump STOP = new Jump("stop");

  @SuppressWarnings("StaticAssignmentOfThrowable")
  public static final Jump RETURN = new Jump("return");

  /** Each loop has a jump of its own, under the loop's name. */
  public Jump(@Nullable String name) {
    super(name, null, false, false);
  }

  @Override
  public void execute(Run run) {
    throw this;
  }

  /** Runs the commands to their end, or until they make this jump. Other jumps pass on. */
  @SuppressWarnings("ReferenceEquality")
  public void endOf(Command commands, Run run) throws IOException {
    try {
      commands.execute(run);
    } catch (Jump jump) {
      if (jump != this) {
        throw jump;
      }
    }
  }
}
