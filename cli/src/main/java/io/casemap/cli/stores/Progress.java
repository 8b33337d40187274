package io.casemap.cli.stores;

import io.casemap.cli.terminal.Terminal;
import java.util.concurrent.TimeUnit;

/** Counts messages on a terminal's standard error, once the work has taken a while. */
final class Progress implements AutoCloseable {
  private final Terminal terminal;

  private long lastReport = System.nanoTime();

  private boolean shown;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  void show(int count) {
    if (terminal.errorsAreScreen()
        && System.nanoTime() - lastReport >= TimeUnit.SECONDS.toNanos(1)) {
      lastReport = System.nanoTime();
      shown = true;
      terminal.errorWriter().print("casemap: " + count + " messages so far\r");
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
