package io.casemap.sieve.internal.match;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.regex.MatchClock;
import io.casemap.sieve.internal.regex.Regex;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;

/**
 * A test's keys, with their variables expanded.
 *
 * @param matched gets the groups of a :matches or :regex that succeeds
 */
public record KeyList(
    Comparison comparison,
    List<String> keys,
    MatchClock clock,
    Consumer<IntFunction<String>> matched) {

  public KeyList withKeys(List<String> others) {
    return new KeyList(comparison, others, clock, matched);
  }

  public boolean matchesAnyString(List<String> values) throws SieveException {
    return matchesAny(values.stream().map(Text::of).toList());
  }

  public boolean matchesAny(List<Text> values) throws SieveException {
    if (comparison.is(":count")) {
      return matches(Integer.toString(values.size()));
    }
    for (Text value : values) {
      if (matches(value)) {
        return true;
      }
    }
    return false;
  }

  /** Under our collations, text that was not converted is compared by i;octet, as in IMAP. */
  public boolean matches(Text value) throws SieveException {
    if (comparison.ours().isEmpty()) {
      return matches(value.toString());
    }
    Alphabet alphabet = value.converted() ? comparison.alphabet() : Alphabet.OCTETS;
    if (comparison.is(":regex")) {
      return findsRegex(value.toString(), alphabet);
    }
    Key prepared = value.key(comparison.ours().get()).key();
    for (String key : keys) {
      if (matches(prepared, key)) {
        noteMatch(value::toString, key, alphabet);
        return true;
      }
    }
    return false;
  }

  public boolean matches(String value) throws SieveException {
    if (comparison.is(":regex")) {
      return findsRegex(value, comparison.alphabet());
    }
    for (String key : keys) {
      if (matches(value, key)) {
        noteMatch(() -> value, key, comparison.alphabet());
        return true;
      }
    }
    return false;
  }

  private boolean matches(Key value, String key) {
    Collation collation = value.collation();
    return switch (comparison.type()) {
      case ":contains" -> collation.needle(key).foundIn(value);
      case ":matches" -> collation.wildcard(key).matches(value);
      default -> comparison.relation().holds(value.compareTo(collation.key(key)));
    };
  }

  private boolean matches(String value, String key) throws SieveException {
    Comparator comparator = comparison.comparator();
    return switch (comparison.type()) {
      case ":is" -> comparator.equals(value, key);
      case ":contains" -> comparator.contains(value, key);
      case ":matches" -> comparator.matches(value, key);
      default -> comparison.relation().holds(((StringComparator) comparator).order(value, key));
    };
  }

  private boolean findsRegex(String value, Alphabet alphabet) throws SyntaxException {
    for (String key : keys) {
      Optional<IntFunction<String>> groups = Regex.posix(key, alphabet).find(value, clock);
      if (groups.isPresent()) {
        matched.accept(groups.get());
        return true;
      }
    }
    return false;
  }

  /** What the wildcards took is only worked out if the script asks. */
  private void noteMatch(Supplier<String> value, String key, Alphabet alphabet) {
    if (comparison.is(":matches")) {
      matched.accept(
          number ->
              number == 0
                  ? value.get()
                  : Regex.wildcards(key, alphabet)
                      .find(value.get(), clock)
                      .map(groups -> groups.apply(number))
                      .orElse(""));
    }
  }
}
