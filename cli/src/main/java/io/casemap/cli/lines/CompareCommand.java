package io.casemap.cli.lines;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code casemap compare}. */
@Command(
    name = "compare",
    description = "Print whether A is less than, equal to or greater than B. Exit 0 only if equal.",
    footer = {
      "  casemap compare Ärger ÄRGER",
      "  casemap compare --comparator '*caseless' Straße STRASSE"
    })
public final class CompareCommand implements Action {
  @Mixin private ComparatorOption comparator;

  @Parameters(index = "0", paramLabel = "A", description = "A text.")
  private String left;

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private String right;

  @Override
  public int run(Terminal terminal) throws IOException {
    int order = comparator.collation().compare(left, right);
    terminal.println(order < 0 ? "less" : order > 0 ? "greater" : "equal");
    return order == 0 ? 0 : NO_MATCH;
  }
}
