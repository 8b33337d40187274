package io.casemap.cli.lines;

import io.casemap.Collation;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code casemap key}. */
@Command(
    name = "key",
    description = "Print the key of each line in hex.",
    footer = {"  echo é | casemap key", "  casemap key --charset koi8-r names.txt"})
public final class KeyCommand implements Action {
  @Mixin private ComparatorOption comparator;
  @Mixin private LineInput input;

  @Parameters(paramLabel = "FILE", defaultValue = "-", description = "Default: standard input.")
  private List<String> files;

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation collation = comparator.collation();
    for (String file : files) {
      input.read(
          terminal,
          file,
          (line, number) -> terminal.println(LineInput.keyOf(line, collation).toString()));
    }
    return 0;
  }
}
