package io.casemap.sieve.internal.regex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is matched on prepared text, and whose groups hold the original text. Thread-safe.
 */
public final class Regex {
  private static final int MOST_AUTOMATA = 8;

  private final Template template;
  private final String source;
  private final Literals literals;

  /** Made on first use. Threads may race to do so, since either result will do. */
  private volatile Cells.@Nullable Ascii ascii;

  /** re2j's pattern depends on the kinds of character in the text, and few texts add a kind. */
  private final Map<List<BitSet>, Pattern> automata = new ConcurrentHashMap<>();

  private Regex(Template template, String source, Literals literals) {
    this.template = template;
    this.source = source;
    this.literals = literals;
  }

  /** An extended regular expression of POSIX. Of the leftmost matches it takes the longest. */
  public static Regex posix(String pattern, Alphabet alphabet) throws ScriptException {
    Template template = new Template(alphabet);
    try {
      Literals literals = new Literals();
      return new Regex(template, new PosixParser(pattern, template).parse(literals), literals);
    } catch (ScriptException e) {
      throw new ScriptException("wrong regular expression: " + e.getMessage());
    }
  }

  /** The groups of the first match, by number. One that is missing or took no part is empty. */
  public Optional<IntFunction<String>> find(String text, MatchClock clock) {
    return clock.time(
        () -> {
          String key = template.alphabet().prepare(text);
          if (!literals.areIn(key, clock)) {
            return Optional.empty();
          }
          Cells cells = new Cells(template, ascii(), text, key, clock);
          Matcher matcher = automatonFor(cells.kinds()).matcher(clock.watching(cells.chars()));
          return matcher.find()
              ? Optional.of(number -> clock.time(() -> group(matcher, number, cells)))
              : Optional.empty();
        });
  }

  private Cells.Ascii ascii() {
    Cells.Ascii known = ascii;
    if (known == null) {
      known = Cells.Ascii.of(template);
      ascii = known;
    }
    return known;
  }

  private Pattern automatonFor(List<BitSet> kinds) {
    Pattern automaton = automata.get(kinds);
    if (automaton == null) {
      automaton =
          Pattern.compile(template.fill(source, kinds), Pattern.LONGEST_MATCH | Pattern.DOTALL);
      if (automata.size() < MOST_AUTOMATA) {
        automata.put(kinds, automaton);
      }
    }
    return automaton;
  }

  private static String group(Matcher matcher, int number, Cells cells) {
    return number > matcher.groupCount() || matcher.start(number) < 0
        ? ""
        : cells.original(matcher.start(number), matcher.end(number));
  }
}
