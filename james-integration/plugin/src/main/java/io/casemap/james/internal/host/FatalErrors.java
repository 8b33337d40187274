package io.casemap.james.internal.host;

import java.util.function.Supplier;

/**
 * James runs on Reactor, which does not pass a LinkageError or a VirtualMachineError on as a
 * failure. Whoever waits for the result, such as an IMAP client, then waits for ever. So our code
 * hands Reactor an exception in the error's place.
 */
public final class FatalErrors {
  private FatalErrors() {}

  public static Exception asException(Throwable failure) {
    return failure instanceof Exception exception ? exception : new IllegalStateException(failure);
  }

  /** For work that Reactor calls. */
  public static <T> T get(Supplier<T> work) {
    try {
      return work.get();
    } catch (Error e) {
      throw new IllegalStateException(e);
    }
  }

  public static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }
}
