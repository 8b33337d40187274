package io.casemap.sieve.internal.jsieve;

import io.casemap.Collation;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.match.Comparator;
import java.util.List;
import org.apache.jsieve.ComparatorManager;
import org.apache.jsieve.exception.LookupException;
import org.apache.jsieve.exception.SieveException;

/** Gives our collations to a host's own tests, and the host's comparators to ours. */
record ComparatorBridge(Language language, ComparatorManager configured)
    implements ComparatorManager {
  /** jSieve makes a comparator anew for each use, so it need not be thread-safe. */
  static Comparator hosts(String name, ComparatorManager configured) {
    return Comparator.foreign(
        name,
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
    Comparator ours = Comparator.COLLATIONS.get(name);
    return ours == null
        ? configured.getComparator(name)
        : new OfCollation(ours.alphabet().collation());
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

  private record OfCollation(Collation collation)
      implements org.apache.jsieve.comparators.Comparator {
    @Override
    public boolean equals(String value, String key) {
      return collation.equal(value, key);
    }

    @Override
    public boolean contains(String value, String key) {
      return collation.contains(value, key);
    }

    @Override
    public boolean matches(String value, String pattern) {
      return collation.wildcard(pattern).matches(value);
    }
  }
}
