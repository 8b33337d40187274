package io.casemap.sieve.internal.regex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is matched on prepared text, and whose groups hold the original text. Thread-safe.
 */
public final class Regex {
  /** Room for the two automata that a pattern mostly needs: this much each, and for each item. */
  private static final int RESERVED = 2 * 2000;

  private static final int RESERVED_PER_ITEM = 2 * 400;

  private final Template template;
  private final String source;
  private final Literals literals;
  private final Footprint footprint;

  /** Made on first use. Threads may race to do so, since either result will do. */
  private volatile Cells.@Nullable Ascii ascii;

  /** re2j's pattern depends on the kinds of character in the text, and few texts add a kind. */
  private final Map<List<BitSet>, Pattern> automata = new ConcurrentHashMap<>();

  private Regex(Template template, String source, Literals literals, Footprint footprint) {
    this.template = template;
    this.source = source;
    this.literals = literals;
    this.footprint = footprint;
  }

  /** An extended regular expression of POSIX. Of the leftmost matches it takes the longest. */
  public static Regex posix(String pattern, Alphabet alphabet, Footprint footprint) {
    Template template = new Template(alphabet);
    Literals literals = new Literals();
    PosixParser parser = new PosixParser(pattern, template);
    String source;
    try {
      source = parser.parse(literals);
    } catch (ScriptException e) {
      throw new ScriptException("wrong regular expression: " + e.getMessage());
    }
    footprint.addRegexItems(parser.items());
    footprint.add(octetsFor(pattern, source, template.sets().size()));
    footprint.reserve(RESERVED + RESERVED_PER_ITEM * parser.items());
    return new Regex(template, source, literals, footprint);
  }

  /** The cells of ASCII and their kinds, the source, the sets, and the members and literals. */
  private static long octetsFor(String pattern, String source, int sets) {
    long kinds = sets < 7 ? 1 << sets : 0x80;
    return 1800
        + octetsOfKinds(kinds, sets)
        + source.length()
        + 400L * sets
        + 100L * pattern.length();
  }

  private static long octetsOfKinds(long kinds, int sets) {
    return kinds * (56 + sets / 4);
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
          IntFunction<String> groups =
              number -> clock.time(() -> thenReset(matcher, () -> group(matcher, number, cells)));
          return thenReset(matcher, matcher::find) ? Optional.of(groups) : Optional.empty();
        });
  }

  /** re2j would keep the threads of each match for the next, however many ran at once. */
  private static <T> T thenReset(Matcher matcher, Supplier<T> matching) {
    try {
      return matching.get();
    } finally {
      matcher.pattern().reset();
    }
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
      // An instruction has its object, and at most one array of the ranges in the pattern.
      long octets =
          500
              + 56L * automaton.programSize()
              + 2L * automaton.pattern().length()
              + octetsOfKinds(kinds.size(), template.sets().size());
      if (footprint.claim(octets)) {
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
