package io.casemap.sieve.internal;

import io.casemap.sieve.internal.commands.Actions;
import io.casemap.sieve.internal.commands.Addresses;
import io.casemap.sieve.internal.commands.Body;
import io.casemap.sieve.internal.commands.Comparison;
import io.casemap.sieve.internal.commands.Control;
import io.casemap.sieve.internal.commands.Dates;
import io.casemap.sieve.internal.commands.Duplicate;
import io.casemap.sieve.internal.commands.EditHeader;
import io.casemap.sieve.internal.commands.Environment;
import io.casemap.sieve.internal.commands.ForEveryPart;
import io.casemap.sieve.internal.commands.Headers;
import io.casemap.sieve.internal.commands.Ihave;
import io.casemap.sieve.internal.commands.Imap4Flags;
import io.casemap.sieve.internal.commands.Include;
import io.casemap.sieve.internal.commands.Log;
import io.casemap.sieve.internal.commands.Mailboxes;
import io.casemap.sieve.internal.commands.SetAndString;
import io.casemap.sieve.internal.commands.SpamScore;
import io.casemap.sieve.internal.commands.Vacation;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All of our commands, tests and comparators. */
public final class StandardLanguage implements Language {
  private static final Map<String, Definition<Command>> COMMANDS =
      byName(
          List.of(
              Control.COMMANDS,
              Actions.COMMANDS,
              Imap4Flags.COMMANDS,
              Include.COMMANDS,
              EditHeader.COMMANDS,
              ForEveryPart.COMMANDS,
              List.of(Vacation.COMMAND, SetAndString.COMMAND, Ihave.ERROR, Log.COMMAND)));

  private static final Map<String, Definition<Condition>> TESTS =
      byName(
          List.of(
              Control.TESTS,
              Headers.TESTS,
              Addresses.TESTS,
              Dates.TESTS,
              List.of(
                  Body.TEST,
                  Imap4Flags.TEST,
                  SetAndString.TEST,
                  Mailboxes.TEST,
                  Duplicate.TEST,
                  Environment.TEST,
                  Ihave.TEST,
                  SpamScore.TEST)));

  /** The capabilities of jSieve's own optional commands and tests. */
  public static final List<String> JSIEVES_CAPABILITIES =
      List.of("body", "envelope", "fileinto", "log", "reject", "vacation");

  private static final Map<String, Comparator> BASIC_COMPARATORS =
      Stream.of(Comparator.OCTET, Comparator.ASCII_CASEMAP, Comparator.ASCII_NUMERIC)
          .collect(Collectors.toMap(Comparator::name, each -> each));

  private static final List<String> CAPABILITIES =
      Stream.of(
              JSIEVES_CAPABILITIES.stream(),
              Comparison.EXTENSIONS.stream(),
              Stream.of(Comparison.RELATIONAL, COMPARATOR_PREFIX + Comparator.ASCII_NUMERIC.name()),
              Comparator.COLLATIONS.keySet().stream().map(name -> COMPARATOR_PREFIX + name))
          .flatMap(names -> names)
          .sorted()
          .toList();

  private final SieveOptions options;

  public StandardLanguage(SieveOptions options) {
    this.options = options;
  }

  private static <T> Map<String, Definition<T>> byName(List<List<Definition<T>>> groups) {
    return groups.stream()
        .flatMap(List::stream)
        .collect(Collectors.toMap(Definition::name, each -> each));
  }

  @Override
  public SieveOptions options() {
    return options;
  }

  @Override
  public Optional<Definition<Command>> command(String name) {
    return Optional.ofNullable(COMMANDS.get(name));
  }

  @Override
  public Optional<Definition<Condition>> test(String name) {
    return Optional.ofNullable(TESTS.get(name));
  }

  @Override
  public Optional<Comparator> comparator(String name) {
    return Optional.ofNullable(
        BASIC_COMPARATORS.getOrDefault(name, Comparator.COLLATIONS.get(name)));
  }

  @Override
  public boolean isImplicit(String comparator) {
    return comparator.equals(Comparator.OCTET.name())
        || comparator.equals(Comparator.ASCII_CASEMAP.name())
        || options
            .defaultComparator()
            .filter(collation -> collation.name().equals(comparator))
            .isPresent();
  }

  @Override
  public List<String> capabilities() {
    return CAPABILITIES;
  }
}
