package io.casemap.cli.lines;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code casemap sort}. */
@Command(
    name = "sort",
    description = "Sort lines. Equal lines keep their order.",
    footer = {
      "  casemap sort -u names.txt",
      "  casemap sort -r --comparator 'i;ascii-numeric' scores.txt"
    })
public final class SortCommand implements Action {
  @Mixin private ComparatorOption comparator;
  @Mixin private LineInput input;

  @Option(
      names = {"-r", "--reverse"},
      description = "Put the greatest first.")
  private boolean reverse;

  @Option(
      names = {"-u", "--unique"},
      description = "Keep only the first of equal lines.")
  private boolean unique;

  @Parameters(paramLabel = "FILE", defaultValue = "-", description = "Default: standard input.")
  private List<String> files;

  private record Line(Key key, Text text) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation collation = reverse ? comparator.collation().reversed() : comparator.collation();
    List<Line> lines = new ArrayList<>();
    for (String file : files) {
      input.read(
          terminal,
          file,
          (text, number) -> lines.add(new Line(LineInput.keyOf(text, collation), text)));
    }
    lines.sort(Comparator.comparing(Line::key));
    Key previous = null;
    for (Line line : lines) {
      if (!unique || !line.key.equals(previous)) {
        terminal.printText("", line.text);
      }
      previous = line.key;
    }
    return 0;
  }
}
