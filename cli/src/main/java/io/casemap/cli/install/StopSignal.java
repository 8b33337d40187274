package io.casemap.cli.install;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** While it is open, Ctrl-C and SIGTERM wait for it to be closed before they end the process. */
final class StopSignal implements AutoCloseable {
  private static final String INTERRUPTED = "interrupted.";

  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final Thread hook = new Thread(this::holdShutdown);
  private volatile boolean received;

  StopSignal() throws IOException {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      throw new IOException(INTERRUPTED + " Nothing was changed.", alreadyShuttingDown);
    }
  }

  private void holdShutdown() {
    received = true;
    closed.join();
  }

  void throwIfReceived() throws IOException {
    if (received) {
      throw new IOException(INTERRUPTED);
    }
  }

  @Override
  public void close() {
    closed.complete(null);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook has been started, and now returns.
    }
  }
}
