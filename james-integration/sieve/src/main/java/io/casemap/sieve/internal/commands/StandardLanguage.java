package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** All of our commands, tests and comparators. */
public class StandardLanguage implements Language {
  /** The capabilities of jSieve's own optional commands and tests. */
  protected static final List<String> JSIEVES_CAPABILITIES =
      List.of("body", "envelope", "fileinto", "log", "reject", "vacation");

  /** The capabilities that we add, apart from comparators. */
  private static final Set<String> EXTENSIONS = extensions();

  private static final List<String> CAPABILITIES =
      Stream.of(
              JSIEVES_CAPABILITIES.stream(),
              EXTENSIONS.stream(),
              Stream.of(COMPARATOR_PREFIX + Comparator.ASCII_NUMERIC.name()),
              Comparator.COLLATIONS.keySet().stream().map(name -> COMPARATOR_PREFIX + name))
          .flatMap(names -> names)
          .sorted()
          .toList();

  private final SieveOptions options;

  public StandardLanguage(SieveOptions options) {
    this.options = options;
  }

  private static Set<String> extensions() {
    Set<String> all = new HashSet<>(Set.of(EncodedCharacters.CAPABILITY));
    for (var definitions : List.of(Definitions.COMMANDS, Definitions.TESTS)) {
      for (Definition<?> definition : definitions.values()) {
        all.add(definition.capability());
        definition.tags().forEach(tag -> all.add(tag.capability()));
      }
    }
    all.remove("");
    return all;
  }

  /** Whether a test that was written for plain jSieve could answer this call. */
  protected static boolean suitsJsieve(Call call) {
    // A script that requires one of our extensions was not written for jSieve.
    return Comparison.isKnownToJsieve(call)
        && EXTENSIONS.stream()
            .noneMatch(name -> call.scope().has(name) && !name.equals("relational"));
  }

  @Override
  public SieveOptions options() {
    return options;
  }

  @Override
  public Optional<Definition<Command>> command(String name) {
    return Optional.ofNullable(Definitions.COMMANDS.get(name));
  }

  @Override
  public Optional<Definition<Condition>> test(String name) {
    return Optional.ofNullable(Definitions.TESTS.get(name));
  }

  @Override
  public Optional<Comparator> comparator(String name) {
    return Optional.ofNullable(
        Comparator.BASIC.getOrDefault(name, Comparator.COLLATIONS.get(name)));
  }

  @Override
  public boolean isImplicit(String comparator) {
    return comparator.equals(Comparator.OCTET.name())
        || comparator.equals(Comparator.ASCII_CASEMAP.name())
        || options.defaultComparator().map(Collation::name).equals(Optional.of(comparator));
  }

  @Override
  public List<String> capabilities() {
    return CAPABILITIES;
  }
}
