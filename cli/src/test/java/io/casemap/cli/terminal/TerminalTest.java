package io.casemap.cli.terminal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private static void printTo(OutputStream out) throws IOException {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false, false);
    terminal.println("line");
    terminal.flush();
  }

  @Test
  void aClosedPipeIsNoError() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertThatThrownBy(() -> printTo(out)).isInstanceOf(Terminal.OutputClosed.class);
    }
  }

  @Test
  void anyOtherFailureIsOneWhateverItsWords() {
    IOException full = new IOException("/srv/pipeline: No space left on device");
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int octet) throws IOException {
            throw full;
          }
        };
    assertThatThrownBy(() -> printTo(out)).isSameAs(full);
  }
}
