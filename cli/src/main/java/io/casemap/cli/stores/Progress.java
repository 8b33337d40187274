package io.casemap.cli.stores;

import io.casemap.cli.terminal.Terminal;
import java.util.concurrent.TimeUnit;

/** Counts messages on standard error, once the work has taken a while. */
final class Progress implements AutoCloseable {
  private final Terminal terminal;
  private final long intervalNanos;
  private long lastReport = System.nanoTime();
  private int count;
  private boolean shown;

  Progress(Terminal terminal) {
    this.terminal = terminal;
    this.intervalNanos = TimeUnit.SECONDS.toNanos(terminal.errorsAreScreen() ? 1 : 3);
  }

  void step() {
    count++;
    if (System.nanoTime() - lastReport >= intervalNanos) {
      lastReport = System.nanoTime();
      shown = terminal.errorsAreScreen();
      terminal
          .errorWriter()
          .print("casemap: " + count + " messages so far" + (shown ? "\r" : "\n"));
      terminal.errorWriter().flush();
    }
  }

  @Override
  public void close() {
    if (shown) {
      terminal.errorWriter().print("\u001B[K");
      terminal.errorWriter().flush();
    }
  }
}
