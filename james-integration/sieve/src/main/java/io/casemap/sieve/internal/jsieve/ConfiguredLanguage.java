package io.casemap.sieve.internal.jsieve;

import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.commands.Comparison;
import io.casemap.sieve.internal.commands.Definitions;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jsieve.BaseSieveContext;
import org.apache.jsieve.CommandManager;
import org.apache.jsieve.ComparatorManager;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.TestManager;
import org.apache.jsieve.exception.LookupException;

/**
 * Our language as a host has configured jSieve. Ours stand in for jSieve's own commands, tests and
 * comparators. What the host has removed is gone, and its own classes win.
 */
final class ConfiguredLanguage extends Language {
  private static final Set<String> BRANCHES = Set.of("if", "elsif", "else");

  /** A host's class for these is only used where it could be in plain jSieve. */
  private static final Set<String> ADDRESS_TESTS = Set.of("address", "envelope");

  /** These are always ours, since they must see the message's octets. */
  private static final Set<String> TEXT_TESTS = Set.of("header", "body");

  private final CommandManager commands;
  private final TestManager tests;
  private final ComparatorManager comparators;

  private interface Lookup {
    Object find() throws LookupException;
  }

  ConfiguredLanguage(ConfigurationManager configuration, SieveOptions options) {
    super(Definitions.COMMANDS, Definitions.TESTS, options);
    commands = configuration.getCommandManager();
    tests = configuration.getTestManager();
    comparators = configuration.getComparatorManager();
  }

  SieveContext newContext() {
    return new BaseSieveContext(commands, new ComparatorBridge(this, comparators), tests);
  }

  @Override
  public Optional<Definition<Command>> command(String name) {
    Optional<Definition<Command>> ours = super.command(name);
    if (configured(() -> commands.getCommand(name)).isEmpty()) {
      return ours.filter(definition -> !definition.isBasic());
    }
    // The branches share their state, so they are all ours or all the host's.
    boolean hosts =
        (BRANCHES.contains(name) ? BRANCHES : Set.of(name))
            .stream().anyMatch(each -> isHostClass(() -> commands.getCommand(each)));
    return hosts || ours.isEmpty() ? Optional.of(HostCode.command(name)) : ours;
  }

  @Override
  public Optional<Definition<Condition>> test(String name) {
    Optional<Definition<Condition>> ours = super.test(name);
    if (configured(() -> tests.getTest(name)).isEmpty()) {
      return ours.filter(definition -> !definition.isBasic());
    }
    if (ours.isPresent()
        && (TEXT_TESTS.contains(name) || !isHostClass(() -> tests.getTest(name)))) {
      return ours;
    }
    Definition<Condition> hosts = HostCode.test(name);
    if (!ADDRESS_TESTS.contains(name)) {
      return Optional.of(hosts);
    }
    return ours.map(
        own ->
            own.translatedBy(call -> (suitsJsieve(call) ? hosts : own).translation().apply(call)));
  }

  /** Whether a test that was written for plain jSieve could answer this call. */
  private boolean suitsJsieve(Call call) {
    // A script that requires one of our extensions was not written for jSieve.
    return Comparison.isKnownToJsieve(call)
        && added.stream()
            .filter(name -> !name.startsWith(COMPARATOR_PREFIX) && !name.equals("relational"))
            .noneMatch(call.scope()::has);
  }

  @Override
  public Optional<Comparator> comparator(String name) {
    Optional<Comparator> ours = super.comparator(name);
    if (Comparator.COLLATIONS.containsKey(name)) {
      return ours;
    }
    return configured(() -> comparators.getComparator(name))
        .map(
            found ->
                ours.isPresent() && isJsieves(found)
                    ? ours.get()
                    : ComparatorBridge.hosts(name, comparators));
  }

  @Override
  public boolean isImplicit(String comparator) {
    return comparators.isImplicitlyDeclared(comparator) || super.isImplicit(comparator);
  }

  @Override
  public List<String> capabilities() {
    Stream<String> ours =
        added.stream()
            .filter(name -> !name.startsWith(COMPARATOR_PREFIX) || supports(name))
            .filter(
                name ->
                    !name.equals("vacation-seconds") || commands.isCommandSupported("vacation"));
    return Stream.of(
            ours,
            commands.getExtensions().stream(),
            tests.getExtensions().stream(),
            comparators.getExtensions().stream().map(name -> COMPARATOR_PREFIX + name))
        .flatMap(names -> names)
        .sorted()
        .distinct()
        .toList();
  }

  private static Optional<Object> configured(Lookup lookup) {
    try {
      return Optional.of(lookup.find());
    } catch (LookupException e) {
      return Optional.empty();
    }
  }

  private static boolean isHostClass(Lookup lookup) {
    return configured(lookup).filter(found -> !isJsieves(found)).isPresent();
  }

  private static boolean isJsieves(Object implementation) {
    return implementation.getClass().getName().startsWith("org.apache.jsieve.");
  }
}
