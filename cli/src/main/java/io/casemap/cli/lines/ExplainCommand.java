package io.casemap.cli.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.casing.CaseOperations;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code casemap explain}. */
@Command(
    name = "explain",
    description =
        "Show how a text's key is made, character by character. Given two texts, show where their keys first differ, and under which collations they are equal.",
    footer = {
      "  casemap explain réunion",
      "  casemap explain --comparator '*loose' Łódź",
      "  casemap explain réunion REUNION"
    })
public final class ExplainCommand implements Action {
  private static final String STEPS = "%-13s %-13s %-24s %s";
  private static final String RESULT = "%-20s %-24s %s";
  private static final String PLACE = "%-5s %-9s %s";
  private static final String HEADING =
      String.format(Locale.ROOT, RESULT, "character", "becomes", "octets");

  /** A base with its marks, which some collations prepare together. */
  private static final Pattern CHARACTER = Pattern.compile("\\X");

  @Mixin private ComparatorOption comparator;

  @Parameters(index = "0", paramLabel = "TEXT", description = "The text.")
  private String text;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OTHER",
      description = "A text to compare it with.")
  private @Nullable String other;

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation named = comparator.collation();
    Collation collation = named.name().startsWith("-") ? named.reversed() : named;
    if (other != null) {
      showDifference(terminal, collation, other);
      showEquality(terminal, other);
      return 0;
    }
    if (collation.equals(Collation.UNICODE_CASEMAP)) {
      showStepsOfRfc5051(terminal);
    } else if (collation.supportsSubstring()) {
      terminal.println(HEADING);
      for (String character : characters(text)) {
        terminal.println(result(character, collation));
      }
    }
    terminal.println("key: " + collation.key(text));
    return 0;
  }

  private void showStepsOfRfc5051(Terminal terminal) throws IOException {
    terminal.printFormatted(STEPS, "character", "titlecase", "decomposition", "octets");
    for (int codePoint : text.codePoints().toArray()) {
      String character = Character.toString(codePoint);
      Key key = Collation.UNICODE_CASEMAP.key(character);
      terminal.printFormatted(
          STEPS,
          shown(character),
          shown(CaseOperations.SIMPLE.toTitlecase(character)),
          codePoints(new String(key.octets(), UTF_8)),
          octets(key));
    }
  }

  private void showDifference(Terminal terminal, Collation collation, String second)
      throws IOException {
    int index = Arrays.mismatch(collation.key(text).octets(), collation.key(second).octets());
    if (index < 0) {
      terminal.println("Under " + collation + " the keys are the same.");
      return;
    }
    terminal.println("Under " + collation + " the keys first differ at octet " + (index + 1) + ".");
    if (collation.supportsSubstring()) {
      terminal.printFormatted(PLACE, "text", "position", HEADING);
      terminal.println(sourceOf(index, "A", text, collation));
      terminal.println(sourceOf(index, "B", second, collation));
    } else {
      terminal.println("A: " + collation.key(text));
      terminal.println("B: " + collation.key(second));
    }
  }

  /** The row of the character that gave the key its octet at this index. */
  private static String sourceOf(int index, String name, String text, Collation collation) {
    int position = 0;
    int keyLength = 0;
    for (String character : characters(text)) {
      position++;
      keyLength += collation.key(character).length();
      if (keyLength > index) {
        return String.format(Locale.ROOT, PLACE, name, position, result(character, collation));
      }
    }
    return String.format(Locale.ROOT, PLACE, name, position + 1, "the end");
  }

  private void showEquality(Terminal terminal, String second) throws IOException {
    // i;ascii-numeric finds all texts that are no numbers equal, which explains nothing.
    boolean number = text.matches("(?s)[0-9].*");
    List<String> names =
        Collation.matching("*").stream()
            .filter(collation -> number || !collation.equals(Collation.ASCII_NUMERIC))
            .filter(collation -> collation.equal(text, second))
            .map(Collation::name)
            .toList();
    terminal.println("Equal under: " + (names.isEmpty() ? "none" : String.join(", ", names)));
  }

  private static List<String> characters(String text) {
    return CHARACTER.matcher(text).results().map(MatchResult::group).toList();
  }

  private static String result(String character, Collation collation) {
    Key key = collation.key(character);
    String becomes = key.length() == 0 ? "nothing" : codePoints(new String(key.octets(), UTF_8));
    return String.format(Locale.ROOT, RESULT, shown(character), becomes, octets(key))
        .stripTrailing();
  }

  private static String shown(String character) {
    // A mark gets a dotted circle to sit on.
    String base = character.matches("\\p{M}+") ? "◌" : "";
    return codePoints(character)
        + (Terminal.escape(character).equals(character) ? " " + base + character : "");
  }

  private static String codePoints(String text) {
    return text.codePoints()
        .mapToObj(c -> String.format(Locale.ROOT, "U+%04X", c))
        .collect(Collectors.joining(" "));
  }

  private static String octets(Key key) {
    return HexFormat.ofDelimiter(" ").formatHex(key.octets());
  }
}
