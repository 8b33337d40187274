package io.casemap.cli.install;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;

/** Prints advice in paragraphs. It changes no exit status. */
final class Notes {
  private static final String LABEL = "note        ";
  private static final int WIDTH = 100;

  private Notes() {}

  /** A line end in a note is kept, so that a command can stand on a line of its own. */
  static void print(Terminal terminal, List<String> notes) throws IOException {
    for (String note : notes) {
      String margin = LABEL;
      for (String paragraph : note.split("\n", -1)) {
        String rest = Terminal.escape(paragraph);
        while (!rest.isEmpty()) {
          int end = endOfLine(rest);
          terminal.println(margin + rest.substring(0, end));
          margin = " ".repeat(LABEL.length());
          rest = rest.substring(end).stripLeading();
        }
      }
    }
  }

  private static int endOfLine(String text) {
    int room = WIDTH - LABEL.length();
    int space = text.lastIndexOf(' ', room);
    return text.length() <= room || space <= 0 ? text.length() : space;
  }
}
