package io.casemap.cli.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.cli.terminal.Terminal;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Option;

/** --charset, and reading lines with it. */
final class LineInput {
  @Option(
      names = "--charset",
      paramLabel = "LABEL",
      description = "The input's charset (default: UTF-8, or what a byte-order mark says).")
  private String label = "utf-8";

  private boolean warned;

  /** Takes a line and its number. */
  interface Consumer {
    void accept(Text line, long number) throws IOException;
  }

  /** The key as the core defines it, also for a line that could not be converted. */
  static Key keyOf(Text line, Collation collation) {
    return line.converted()
        ? collation.key(line.octets(), UTF_8)
        : collation.key(line.octets(), "");
  }

  void read(Terminal terminal, String file, Consumer consumer) throws IOException {
    readUntil(terminal, file, () -> false, consumer);
  }

  void readUntil(Terminal terminal, String file, BooleanSupplier enough, Consumer consumer)
      throws IOException {
    try (InputStream in = terminal.open(Path.of(file))) {
      Charset charset = CharsetLabels.resolve(label);
      LineReader reader = new LineReader(in, charset);
      long number = 0;
      for (Text line = reader.next();
          line != null;
          line = enough.getAsBoolean() ? null : reader.next()) {
        number++;
        if (!line.converted() && !warned) {
          warned = true;
          String place = (file.equals("-") ? "" : file + ": ") + "line " + number;
          String fault =
              charset == null
                  ? "the charset '" + label + "' is unknown"
                  : place + " is not valid " + label;
          terminal.warn(
              fault
                  + "; such lines are compared as octets. Name the input's charset with --charset.");
        }
        consumer.accept(line, number);
      }
    }
  }
}
