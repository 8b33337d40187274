package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.james.internal.wire.LiteralSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The strings of RFC 5804 section 4, in both directions. */
final class ManageSieveSyntax {
  private static final int LONGEST_QUOTED = 1024;
  private static final Pattern ATOM = Pattern.compile("[^\\s\"{]+");

  private ManageSieveSyntax() {}

  /**
   * Splits a whole command, given with one char for each octet, into its words.
   *
   * @throws IllegalArgumentException with a text for the client
   */
  static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    int i = 0;
    while (i < command.length()) {
      if (Character.isWhitespace(command.charAt(i))) {
        i++;
        continue;
      }
      StringBuilder octets = new StringBuilder();
      i = readWord(command, i, octets);
      byte[] word = octets.toString().getBytes(ISO_8859_1);
      if (!Utf8.isValid(word)) {
        throw new IllegalArgumentException(
            "The text is not in UTF-8. Save it as UTF-8 and send it again.");
      }
      words.add(new String(word, UTF_8));
    }
    return words;
  }

  private static int readWord(String command, int start, StringBuilder word) {
    LiteralSpan literal = LiteralSpan.at(command, start);
    if (literal != null) {
      word.append(command, literal.start(), literal.end());
      return literal.end();
    }
    Matcher atom = ATOM.matcher(command).region(start, command.length());
    if (atom.lookingAt()) {
      word.append(atom.group());
      return atom.end();
    }
    int i = start + 1;
    while (command.charAt(start) == '"' && i + 1 < command.length()) {
      char c = command.charAt(i++);
      if (c == '"') {
        return i;
      }
      word.append(c == '\\' ? command.charAt(i++) : c);
    }
    throw new IllegalArgumentException("A string is malformed.");
  }

  /** Any text as one string of a response, cut to fit, with nothing that could end the line. */
  static String quoted(String text) {
    String shown =
        text.codePoints()
            .limit(LONGEST_QUOTED / 4)
            .map(c -> Character.isISOControl(c) ? ' ' : c)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    return escaped(shown);
  }

  /**
   * One string with all of these texts: on one line if a quoted string holds them, else a literal.
   */
  static String lines(List<String> texts) {
    List<String> lines =
        texts.stream().map(text -> text.replaceAll("[\\p{Cc}\u2028\u2029]", " ")).toList();
    String oneLine = escaped(String.join(" ", lines));
    return oneLine.getBytes(UTF_8).length <= LONGEST_QUOTED
        ? oneLine
        : literal(String.join("\r\n", lines));
  }

  private static String escaped(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }

  static String literal(String text) {
    return "{" + text.getBytes(UTF_8).length + "}\r\n" + text;
  }
}
