package io.casemap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** One run of the command in this process. */
record Run(int status, String out, String errors) {

  static Run of(String input, String... args) {
    return of(input.getBytes(UTF_8), false, args);
  }

  static Run of(byte[] input, boolean onScreen, String... args) {
    return run(input, onScreen, false, args);
  }

  /** With standard error on a screen. */
  static Run watched(String input, String... args) {
    return run(input.getBytes(UTF_8), false, true, args);
  }

  private static Run run(byte[] input, boolean onScreen, boolean watched, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(new ByteArrayInputStream(input), out, errors, onScreen, watched), args);
    return new Run(status, out.toString(UTF_8), errors.toString(UTF_8));
  }
}
