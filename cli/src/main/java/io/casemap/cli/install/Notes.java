package io.casemap.cli.install;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;
import org.apache.commons.text.WordUtils;

/** Prints advice in paragraphs. It changes no exit status. */
final class Notes {
  private static final String MARGIN = " ".repeat(12);
  private static final int WIDTH = 100;

  private Notes() {}

  /** A line end in a note is kept, and a line that starts with a space is not broken. */
  static void print(Terminal terminal, String label, List<String> notes) throws IOException {
    for (String note : notes) {
      String margin = label + MARGIN.substring(label.length());
      for (String paragraph : note.split("\n", -1)) {
        String text = Terminal.escape(paragraph);
        String lines =
            text.startsWith(" ")
                ? text
                : WordUtils.wrap(text, WIDTH - MARGIN.length(), "\n", false);
        for (String line : lines.lines().toList()) {
          terminal.println(margin + line);
          margin = MARGIN;
        }
      }
    }
  }
}
