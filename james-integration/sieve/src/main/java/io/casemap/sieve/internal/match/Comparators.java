package io.casemap.sieve.internal.match;

import io.casemap.Collation;
import io.casemap.sieve.internal.match.StringComparator.Wildcards;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jsieve.ComparatorManager;
import org.apache.jsieve.comparators.AsciiCasemap;
import org.apache.jsieve.comparators.AsciiNumeric;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.comparators.Octet;
import org.apache.jsieve.exception.LookupException;

/** The host's comparators, and every collation of the core that jSieve does not have itself. */
public final class Comparators implements ComparatorManager {
  public static final String PREFIX = "comparator-";
  static final String DEFAULT = Collation.ASCII_CASEMAP.name();

  private static final Set<Collation> JSIEVES =
      Set.of(Collation.OCTET, Collation.ASCII_CASEMAP, Collation.ASCII_NUMERIC);
  private static final Map<String, Collation> OURS =
      Collation.matching("*").stream()
          .filter(c -> !JSIEVES.contains(c))
          .collect(Collectors.toMap(Collation::name, c -> c));

  private final ComparatorManager configured;
  private final Optional<Collation> byDefault;

  public Comparators(ComparatorManager configured, Optional<Collation> byDefault) {
    this.configured = configured;
    this.byDefault = byDefault;
  }

  /** The comparator of tests that name none, if the admin set one. */
  Optional<Collation> byDefault() {
    return byDefault;
  }

  /** For tests that jSieve does not have, where i;ascii-casemap keeps to ASCII. */
  Comparator asInRfc4790(String name) throws LookupException {
    return name.equals(DEFAULT)
        ? new StringComparator(Collation.ASCII_CASEMAP, text -> text, Wildcards.CODE_POINTS)
        : getComparator(name);
  }

  /** The collation, unless the comparator is the host's. Takes a name in lower case. */
  static Optional<Collation> ours(String name) {
    return Optional.ofNullable(OURS.get(name));
  }

  public static boolean isOurCapability(String capability) {
    return OURS.keySet().stream().anyMatch(name -> capability.equals(PREFIX + name));
  }

  @Override
  public Comparator getComparator(String name) throws LookupException {
    Optional<Collation> collation = ours(name);
    if (collation.isPresent()) {
      return new StringComparator(collation.get(), text -> text, Wildcards.COLLATION);
    }
    Comparator comparator = configured.getComparator(name);
    if (comparator.getClass() == Octet.class) {
      return new StringComparator(
          Collation.OCTET, text -> text, Wildcards.CODE_POINTS_WITHIN_LINES);
    }
    if (comparator.getClass() == AsciiCasemap.class) {
      // Not RFC 4790's rule but jSieve's, default locale and all, so that scripts file as before.
      return new StringComparator(
          Collation.OCTET,
          text -> text.toUpperCase(Locale.getDefault()),
          Wildcards.CODE_POINTS_WITHIN_LINES);
    }
    return comparator.getClass() == AsciiNumeric.class
        ? new StringComparator(Collation.ASCII_NUMERIC, text -> text, Wildcards.COLLATION)
        : comparator;
  }

  @Override
  public boolean isImplicitlyDeclared(String name) {
    return configured.isImplicitlyDeclared(name)
        || byDefault.map(Collation::name).equals(Optional.of(name));
  }

  @Override
  public boolean isSupported(String name) {
    return OURS.containsKey(name) || configured.isSupported(name);
  }

  @Override
  public List<String> getExtensions() {
    return Stream.concat(configured.getExtensions().stream(), OURS.keySet().stream())
        .map(name -> PREFIX + name)
        .toList();
  }
}
