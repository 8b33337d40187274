package io.casemap.sieve.internal.compile;

import io.casemap.Collation;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The commands, tests and comparators that scripts can use. Names are in lower case. */
public class Language {
  public static final String COMPARATOR_PREFIX = "comparator-";

  /** The capabilities of jSieve's own optional commands and tests. */
  private static final List<String> JSIEVE_CAPABILITIES =
      List.of("body", "envelope", "fileinto", "log", "reject", "vacation");

  private final Map<String, Definition<Command>> commands = new HashMap<>();
  private final Map<String, Definition<Condition>> tests = new HashMap<>();
  private final SieveOptions options;
  private final List<String> capabilities;

  /** The capabilities that we add to jSieve's. */
  protected final Set<String> added = new HashSet<>();

  public Language(
      List<Definition<Command>> commands, List<Definition<Condition>> tests, SieveOptions options) {
    this.options = options;
    commands.forEach(command -> define(command, this.commands));
    tests.forEach(test -> define(test, this.tests));
    added.remove("");
    added.add(EncodedCharacters.CAPABILITY);
    added.add(COMPARATOR_PREFIX + Comparator.ASCII_NUMERIC.name());
    Comparator.COLLATIONS.keySet().forEach(name -> added.add(COMPARATOR_PREFIX + name));
    capabilities = Stream.concat(JSIEVE_CAPABILITIES.stream(), added.stream()).sorted().toList();
  }

  private <T> void define(Definition<T> definition, Map<String, Definition<T>> byName) {
    byName.put(definition.name(), definition);
    added.add(definition.capability());
    definition.tags().forEach(tag -> added.add(tag.capability()));
  }

  public SieveOptions options() {
    return options;
  }

  public Optional<Definition<Command>> command(String name) {
    return Optional.ofNullable(commands.get(name));
  }

  public Optional<Definition<Condition>> test(String name) {
    return Optional.ofNullable(tests.get(name));
  }

  public Optional<Comparator> comparator(String name) {
    return Optional.ofNullable(
        Comparator.BASIC.getOrDefault(name, Comparator.COLLATIONS.get(name)));
  }

  /** Whether a script can name this comparator without requiring it. */
  public boolean isImplicit(String comparator) {
    return comparator.equals(Comparator.OCTET.name())
        || comparator.equals(Comparator.ASCII_CASEMAP.name())
        || options.defaultComparator().map(Collation::name).equals(Optional.of(comparator));
  }

  /** What a server advertises, in order. */
  public List<String> capabilities() {
    return capabilities;
  }

  /** Like jSieve, this also takes the name of any command or test that needs no capability. */
  public boolean supports(String capability) {
    if (capability.startsWith(COMPARATOR_PREFIX)) {
      return comparator(capability.substring(COMPARATOR_PREFIX.length())).isPresent();
    }
    return capabilities().contains(capability)
        || command(capability).filter(Definition::isBasic).isPresent()
        || test(capability).filter(Definition::isBasic).isPresent();
  }
}
