package io.casemap.cli.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.NextArgument;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      "  casemap grep -rl -e köln -e bonn notes",
      "  casemap grep -c --comparator caseless STRASSE addresses.txt"
    })
public final class GrepCommand implements Action {
  @Mixin private ComparatorOption comparator;
  @Mixin private LineInput input;

  @Option(
      names = "-e",
      paramLabel = "TEXT",
      parameterConsumer = NextArgument.class,
      description = "A text to look for, in place of TEXT. Repeat it to find any of several.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "The same for each line of this file, which is in UTF-8.")
  private List<String> textFiles = new ArrayList<>();

  @Option(
      names = {"-c", "--count"},
      description = "Print only how many lines were selected.")
  private boolean count;

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "Print only the names of the files with a selected line.")
  private boolean namesOnly;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print nothing, and exit with 0 at the first selected line.")
  private boolean quiet;

  @Option(
      names = {"-r", "--recursive"},
      description =
          "Read all files under each folder, or else under the current one. Links in them are not followed.")
  private boolean recursive;

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Has no effect: the comparator decides, and by default ignores case.")
  @SuppressWarnings("UnusedVariable")
  private boolean ignoreCase;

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
      arity = "0..1",
      paramLabel = "TEXT",
      description = "Plain text, not a regular expression.")
  private @Nullable String first;

  @Parameters(index = "1..*", paramLabel = "FILE", description = "Default: standard input.")
  private List<String> files = new ArrayList<>();

  private boolean found;
  private boolean failed;

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation collation = comparator.collation();
    List<String> operands =
        new ArrayList<>(Stream.concat(Stream.ofNullable(first), files.stream()).toList());
    TextNeedles needles = new TextNeedles(collation, takeTexts(terminal, operands));
    if (operands.isEmpty()) {
      operands.add(recursive ? "" : "-");
    }
    for (String operand : operands) {
      search(terminal, operand, operands.size() > 1, needles);
    }
    if (!found && !failed && !invert && !quiet && !ComparatorOption.isLoose(collation)) {
      terminal.hint(ComparatorOption.ADVICE + ComparatorOption.LOOSE);
    }
    return failed && !(quiet && found) ? ERROR : found ? 0 : NO_MATCH;
  }

  /** Without -e and -f, the text is the first operand, which is then removed. */
  private List<String> takeTexts(Terminal terminal, List<String> operands) throws IOException {
    if (texts.isEmpty() && textFiles.isEmpty()) {
      if (operands.isEmpty()) {
        throw new IllegalArgumentException("say what to look for, as in: casemap grep TEXT FILE");
      }
      return List.of(operands.remove(0));
    }
    List<String> all = new ArrayList<>(texts);
    for (String file : textFiles) {
      try (InputStream in = terminal.open(Path.of(file))) {
        LineReader lines = new LineReader(in, UTF_8);
        for (Text text = lines.next(); text != null; text = lines.next()) {
          if (!text.converted()) {
            throw new IOException(file + ": is not in UTF-8");
          }
          all.add(text.toString());
        }
      }
    }
    return all;
  }

  private void search(Terminal terminal, String file, boolean named, TextNeedles needles)
      throws IOException {
    try {
      if (quiet && found) {
        return;
      }
      if (!recursive || file.equals("-") || !Files.isDirectory(Path.of(file))) {
        searchFile(terminal, file, named, needles);
        return;
      }
      try (Stream<Path> children = Files.list(Path.of(file))) {
        for (Path child : children.sorted().toList()) {
          if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
              || Files.isRegularFile(child, LinkOption.NOFOLLOW_LINKS)) {
            search(
                terminal, child.toString().equals("-") ? "./-" : child.toString(), true, needles);
          }
        }
      }
    } catch (Terminal.OutputClosed e) {
      throw e;
    } catch (IOException e) {
      terminal.warn(e);
      failed = true;
    }
  }

  private void searchFile(Terminal terminal, String file, boolean named, TextNeedles needles)
      throws IOException {
    String name = named ? Terminal.escape(file) + ":" : "";
    boolean oneIsEnough = quiet || namesOnly;
    AtomicLong selected = new AtomicLong();
    input.readUntil(
        terminal,
        file,
        () -> oneIsEnough && selected.get() > 0,
        (line, number) -> {
          if (needles.anyIn(line) != invert) {
            selected.incrementAndGet();
            if (!oneIsEnough && !count) {
              print(terminal, name + (numbered ? number + ":" : ""), line, needles);
            }
          }
        });
    found |= selected.get() > 0;
    if (namesOnly && !quiet && selected.get() > 0) {
      terminal.println(file.equals("-") ? "(standard input)" : Terminal.escape(file));
    } else if (count && !oneIsEnough) {
      terminal.println(name + selected);
    }
  }

  private static void print(Terminal terminal, String prefix, Text line, TextNeedles needles)
      throws IOException {
    if (!terminal.outIsScreen() || !line.converted()) {
      terminal.printText(prefix, line);
      return;
    }
    BitSet matched = new BitSet();
    needles
        .needles(true)
        .matchesIn(line.toString())
        .forEach(match -> matched.set(match.start(), match.end()));
    terminal.println(prefix + Terminal.highlight(line.toString(), matched));
  }
}
