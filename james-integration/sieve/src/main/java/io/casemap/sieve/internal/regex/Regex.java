package io.casemap.sieve.internal.regex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.jsieve.exception.SyntaxException;

/** A pattern that is matched on prepared text, and whose groups hold the original text. */
public final class Regex {
  private final Template template;
  private final String source;
  private final Literals literals;
  private final int flags;

  private Regex(Template template, String source, Literals literals, int flags) {
    this.template = template;
    this.source = source;
    this.literals = literals;
    this.flags = flags | Pattern.DOTALL;
  }

  /** An extended regular expression of POSIX. Of the leftmost matches it takes the longest. */
  public static Regex posix(String pattern, Alphabet alphabet) throws SyntaxException {
    Template template = new Template(alphabet);
    try {
      Literals literals = new Literals();
      String source = new PosixParser(pattern, template).parse(literals);
      return new Regex(template, source, literals, Pattern.LONGEST_MATCH);
    } catch (SyntaxException e) {
      throw new SyntaxException("wrong regular expression: " + e.getMessage());
    }
  }

  /** A pattern of :matches. Each wildcard is a group, and takes as little as it can. */
  public static Regex wildcards(String pattern, Alphabet alphabet) {
    Template template = new Template(alphabet);
    String anyCharacter = template.oneOf(new CharacterSet(alphabet, true));
    StringBuilder source = new StringBuilder("\\A");
    StringBuilder literal = new StringBuilder();
    int i = 0;
    while (i < pattern.length()) {
      char c = pattern.charAt(i++);
      if (c == '*' || c == '?') {
        source.append(template.literal(alphabet.prepare(literal.toString())));
        source.append(template.openGroup());
        source.append(c == '?' ? anyCharacter : "(?:" + Template.ANY_CELL + ")*?").append(')');
        literal.setLength(0);
      } else {
        boolean quotes =
            c == '\\' && i < pattern.length() && "*?\\".indexOf(pattern.charAt(i)) >= 0;
        literal.append(quotes ? pattern.charAt(i++) : c);
      }
    }
    source.append(template.literal(alphabet.prepare(literal.toString()))).append("\\z");
    return new Regex(template, source.toString(), new Literals(), 0);
  }

  /** The groups of the first match, by number. One that is missing or took no part is empty. */
  public Optional<IntFunction<String>> find(String text, MatchClock clock) {
    return clock.time(
        () -> {
          String key = template.alphabet().prepare(text);
          if (!literals.areIn(key, clock)) {
            return Optional.empty();
          }
          Cells cells = new Cells(template, text, key, clock);
          Matcher matcher =
              Pattern.compile(template.fill(source, cells.kinds()), flags)
                  .matcher(clock.watching(cells.chars()));
          return matcher.find()
              ? Optional.of(number -> clock.time(() -> group(matcher, number, cells)))
              : Optional.empty();
        });
  }

  private static String group(Matcher matcher, int number, Cells cells) {
    return number > matcher.groupCount() || matcher.start(number) < 0
        ? ""
        : cells.original(matcher.start(number), matcher.end(number));
  }
}
