package io.casemap.cli.install;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;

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
        String rest = Terminal.escape(paragraph);
        while (!rest.isEmpty()) {
          int end = endOfLine(rest);
          terminal.println(margin + rest.substring(0, end));
          margin = MARGIN;
          rest = rest.substring(end).stripLeading();
        }
      }
    }
  }

  private static int endOfLine(String text) {
    int room = WIDTH - MARGIN.length();
    int space = text.lastIndexOf(' ', room);
    return text.length() <= room || text.startsWith(" ") || space <= 0 ? text.length() : space;
  }
}
