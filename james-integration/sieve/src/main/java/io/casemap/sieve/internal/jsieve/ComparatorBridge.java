package io.casemap.sieve.internal.jsieve;

import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.match.Wildcards;
import io.casemap.sieve.internal.regex.Alphabet;
import java.util.List;
import java.util.Locale;
import org.apache.jsieve.ComparatorManager;
import org.apache.jsieve.comparators.AsciiCasemap;
import org.apache.jsieve.exception.LookupException;
import org.apache.jsieve.exception.SieveException;

/** Gives our collations to a host's own tests, and the host's comparators to ours. */
record ComparatorBridge(Language language, ComparatorManager configured)
    implements ComparatorManager {
  /** jSieve makes a comparator anew for each use, so it need not be thread-safe. */
  static Comparator hosts(String name, ComparatorManager configured) {
    return new Comparator(
        name,
        Alphabet.OCTETS,
        false,
        (type, value, key) -> {
          try {
            org.apache.jsieve.comparators.Comparator comparator = configured.getComparator(name);
            return switch (type) {
              case CONTAINS -> comparator.contains(value, key);
              case MATCHES -> comparator.matches(value, key);
              default -> comparator.equals(value, key);
            };
          } catch (SieveException e) {
            throw Faults.fromHost(e);
          }
        });
  }

  @Override
  public org.apache.jsieve.comparators.Comparator getComparator(String name)
      throws LookupException {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    Comparator ours = Comparator.COLLATIONS.get(lowerCase);
    if (ours != null) {
      return new OfAlphabet(ours.alphabet());
    }
    org.apache.jsieve.comparators.Comparator found = configured.getComparator(lowerCase);
    // jSieve's class changes case in the default locale.
    return found.getClass().equals(AsciiCasemap.class)
        ? new OfAlphabet(Comparator.UPPER_CASE.alphabet())
        : found;
  }

  @Override
  public boolean isImplicitlyDeclared(String name) {
    return language.isImplicit(name);
  }

  @Override
  public boolean isSupported(String name) {
    return language.comparator(name).isPresent();
  }

  @Override
  public List<String> getExtensions() {
    return language.capabilities().stream()
        .filter(name -> name.startsWith(Language.COMPARATOR_PREFIX))
        .toList();
  }

  private record OfAlphabet(Alphabet alphabet) implements org.apache.jsieve.comparators.Comparator {
    @Override
    public boolean equals(String value, String key) {
      return alphabet.collation().equal(first(value), first(key));
    }

    @Override
    public boolean contains(String value, String key) {
      return alphabet.collation().contains(first(value), first(key));
    }

    @Override
    public boolean matches(String value, String pattern) {
      return new Wildcards(pattern, alphabet).matches(value);
    }

    private String first(String text) {
      return alphabet.first().apply(text);
    }
  }
}
