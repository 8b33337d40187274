package io.casemap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.casing.CaseOperations;
import java.io.IOException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Show how i;unicode-casemap makes a text's key, character by character.",
    footer = {"  casemap explain réunion"})
final class ExplainCommand implements Action {
  private static final String ROW = "%-13s %-13s %-24s %s";

  @Parameters(paramLabel = "TEXT", description = "The text.")
  private String text;

  @Override
  public int run(Terminal terminal) throws IOException {
    terminal.println(ROW.formatted("character", "titlecase", "decomposition", "octets"));
    for (int codePoint : text.codePoints().toArray()) {
      String character = Character.toString(codePoint);
      Key key = Collation.UNICODE_CASEMAP.key(character);
      terminal.println(
          ROW.formatted(
              shown(character),
              shown(CaseOperations.SIMPLE.toTitlecase(character)),
              codePoints(new String(key.octets(), UTF_8)),
              HexFormat.ofDelimiter(" ").formatHex(key.octets())));
    }
    terminal.println("key: " + Collation.UNICODE_CASEMAP.key(text));
    return 0;
  }

  private static String shown(String character) {
    // A mark gets a dotted circle to sit on.
    String base = character.matches("\\p{M}") ? "◌" : "";
    return codePoints(character)
        + (Terminal.escape(character).equals(character) ? " " + base + character : "");
  }

  private static String codePoints(String text) {
    return text.codePoints().mapToObj("U+%04X"::formatted).collect(Collectors.joining(" "));
  }
}
