package io.casemap.cli.lines;

import io.casemap.Collation;
import io.casemap.Needle;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.search.TextNeedles;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code casemap grep}. */
@Command(
    name = "grep",
    description = "Print the lines that contain a text.",
    footer = {
      "  casemap grep -n köln addresses.txt",
      "  casemap grep -c --comparator '*caseless' STRASSE addresses.txt"
    })
public final class GrepCommand implements Action {
  private static final String HIGHLIGHT = "\u001B[1;31m";
  private static final String PLAIN = "\u001B[0m";

  @Mixin private ComparatorOption comparator;
  @Mixin private LineInput input;

  @Option(
      names = {"-c", "--count"},
      description = "Print only how many lines were selected.")
  private boolean count;

  @Option(
      names = {"-v", "--invert-match"},
      description = "Select the lines that do not contain it.")
  private boolean invert;

  @Option(
      names = {"-n", "--line-number"},
      description = "Start each line with its number.")
  private boolean numbered;

  @Parameters(
      index = "0",
      paramLabel = "TEXT",
      description = "Plain text, not a regular expression.")
  private String text;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      defaultValue = "-",
      description = "Default: standard input.")
  private List<String> files;

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation collation = comparator.collation();
    boolean found = false;
    boolean failed = false;
    for (String file : files) {
      try {
        found |= search(terminal, file, collation) > 0;
      } catch (Terminal.OutputClosed e) {
        throw e;
      } catch (IOException e) {
        terminal.warn(e);
        failed = true;
      }
    }
    if (!found && !failed && !invert && !ComparatorOption.isLoose(collation)) {
      terminal.hint(ComparatorOption.ADVICE + ComparatorOption.LOOSE);
    }
    return failed ? ERROR : found ? 0 : NO_MATCH;
  }

  private long search(Terminal terminal, String file, Collation collation) throws IOException {
    TextNeedles needles = new TextNeedles(collation, List.of(text));
    Needle highlighted = collation.needle(text);
    boolean colours =
        terminal.outIsScreen() && !invert && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    String name = files.size() > 1 ? Terminal.escape(file) + ":" : "";
    AtomicLong selected = new AtomicLong();
    input.read(
        terminal,
        file,
        (line, number) -> {
          if (needles.anyIn(line) == invert) {
            return;
          }
          selected.incrementAndGet();
          String prefix = name + (numbered ? number + ":" : "");
          if (!count && colours && line.converted()) {
            terminal.println(prefix + highlight(line.toString(), highlighted));
          } else if (!count) {
            terminal.printText(prefix, line);
          }
        });
    if (count) {
      terminal.println(name + selected);
    }
    return selected.get();
  }

  private static String highlight(String line, Needle needle) {
    BitSet matched = new BitSet();
    needle.matchesIn(line).forEach(match -> matched.set(match.start(), match.end()));
    StringBuilder shown = new StringBuilder();
    int end = 0;
    for (int start = matched.nextSetBit(0); start >= 0; start = matched.nextSetBit(end)) {
      shown.append(Terminal.escapeKeepingTabs(line.substring(end, start)));
      end = matched.nextClearBit(start);
      shown
          .append(HIGHLIGHT)
          .append(Terminal.escapeKeepingTabs(line.substring(start, end)))
          .append(PLAIN);
    }
    return shown.append(Terminal.escapeKeepingTabs(line.substring(end))).toString();
  }
}
