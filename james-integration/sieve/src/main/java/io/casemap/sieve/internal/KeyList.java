package io.casemap.sieve.internal;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.mail.internal.text.Text;
import java.util.List;
import java.util.Optional;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.exception.SieveException;

/** A test's keys, with its match type and comparator. */
record KeyList(MatchArguments arguments, Comparator comparator) {

  /** For a body, where plain jSieve has no :matches whose answers would have to be kept. */
  KeyList acrossLines() {
    return comparator instanceof StringComparator known
        ? new KeyList(arguments, known.acrossLines())
        : this;
  }

  boolean matchesAny(List<Text> values) throws SieveException {
    if (arguments.matchType().equals(":count")) {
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
  boolean matches(Text value) throws SieveException {
    Optional<Collation> ours = Comparators.ours(arguments.comparator());
    return ours.isEmpty()
        ? matches(value.toString())
        : matches(value, ours.get(), arguments.keys());
  }

  boolean matches(Text value, Collation collation, List<String> keys) {
    Key prepared = value.key(collation).key();
    return keys.stream().anyMatch(key -> matches(prepared, key));
  }

  private boolean matches(Key value, String key) {
    Collation collation = value.collation();
    return switch (arguments.matchType()) {
      case ":contains" -> collation.needle(key).foundIn(value);
      case ":matches" -> collation.wildcard(key).matches(value);
      default -> arguments.relation().holds(value.compareTo(collation.key(key)));
    };
  }

  boolean matches(String value) throws SieveException {
    for (String key : arguments.keys()) {
      boolean matches =
          switch (arguments.matchType()) {
            case ":is" -> comparator.equals(value, key);
            case ":contains" -> comparator.contains(value, key);
            case ":matches" -> comparator.matches(value, key);
            default ->
                arguments.relation().holds(((StringComparator) comparator).order(value, key));
          };
      if (matches) {
        return true;
      }
    }
    return false;
  }
}
