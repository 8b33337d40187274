package io.casemap.sieve.internal;

import io.casemap.sieve.internal.match.Comparators;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.words.Actions;
import io.casemap.sieve.internal.words.AddressTests;
import io.casemap.sieve.internal.words.BodyTest;
import io.casemap.sieve.internal.words.Dates;
import io.casemap.sieve.internal.words.HeaderTest;
import io.casemap.sieve.internal.words.Imap4Flags;
import io.casemap.sieve.internal.words.Include;
import io.casemap.sieve.internal.words.MailboxExists;
import io.casemap.sieve.internal.words.SetAndString;
import io.casemap.sieve.internal.words.Vacation;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jsieve.CommandManager;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.TestManager;
import org.apache.jsieve.exception.LookupException;
import org.apache.jsieve.tests.ExecutableTest;

/** The commands and tests that a host configured, and the words that we add or replace. */
final class Language {
  private static final Word<Word.Effect> REQUIRE =
      Word.command(
          "require",
          "",
          Signature.EMPTY.strings("a list of capabilities"),
          call -> run -> call.strings(0).forEach(run.scope()::add));

  private final CommandManager commands;
  private final TestManager tests;
  private final Comparators comparators;
  private final Map<String, Word<Word.Effect>> ourCommands = new HashMap<>();
  private final Map<String, Word<Word.Condition>> ourTests = new HashMap<>();

  Language(ConfigurationManager configuration, SieveOptions options) {
    commands = configuration.getCommandManager();
    tests = configuration.getTestManager();
    comparators =
        new Comparators(configuration.getComparatorManager(), options.defaultComparator());
    Matching matching = new Matching(comparators, options.patternLength());
    Stream.of(
            List.of(REQUIRE, Vacation.COMMAND, SetAndString.COMMAND),
            Actions.COMMANDS,
            Imap4Flags.COMMANDS,
            Include.COMMANDS)
        .flatMap(List::stream)
        .filter(
            word ->
                isJsievesCommand(word.name())
                    || (isAdded(word) && !commands.isCommandSupported(word.name())))
        .forEach(word -> ourCommands.put(word.name(), word));
    Stream.of(
            List.of(
                HeaderTest.test(matching),
                BodyTest.test(matching),
                Imap4Flags.test(matching),
                SetAndString.test(matching),
                MailboxExists.TEST),
            AddressTests.tests(matching, tests),
            Dates.tests(matching))
        .flatMap(List::stream)
        .filter(word -> isAdded(word) != configuredTest(word.name()).isPresent())
        .forEach(word -> ourTests.put(word.name(), word));
  }

  CommandManager commands() {
    return commands;
  }

  TestManager tests() {
    return tests;
  }

  Comparators comparators() {
    return comparators;
  }

  /** Empty if the host removed jSieve's command, or has one of its own by that name. */
  Optional<Word<Word.Effect>> ourCommand(String name) {
    return Optional.ofNullable(ourCommands.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Empty if the host removed jSieve's test, or has its own in place of one that we add. */
  Optional<Word<Word.Condition>> ourTest(String name) {
    return Optional.ofNullable(ourTests.get(name.toLowerCase(Locale.ROOT)));
  }

  boolean hasCommand(String name) {
    return ourCommand(name).isPresent() || commands.isCommandSupported(name);
  }

  boolean hasTest(String name) {
    return ourTest(name).isPresent() || configuredTest(name).isPresent();
  }

  boolean isJsievesCommand(String name) {
    try {
      return isJsieves(commands.getCommand(name));
    } catch (LookupException e) {
      return false;
    }
  }

  boolean isJsievesTest(String name) {
    return configuredTest(name).filter(Language::isJsieves).isPresent();
  }

  /** Like jSieve, this takes the name of any command or test that was configured. */
  boolean supports(String capability) {
    if (capability.startsWith(Comparators.PREFIX)) {
      return comparators.isSupported(capability.substring(Comparators.PREFIX.length()));
    }
    return capabilities().contains(capability)
        || commands.isCommandSupported(capability)
        || configuredTest(capability).isPresent();
  }

  List<String> capabilities() {
    return Stream.of(
            commands.getExtensions(),
            tests.getExtensions(),
            comparators.getExtensions(),
            Scope.EXTENSIONS,
            List.of(Matching.RELATIONAL))
        .flatMap(Collection::stream)
        .sorted()
        .distinct()
        .toList();
  }

  private Optional<ExecutableTest> configuredTest(String name) {
    try {
      return Optional.of(tests.getTest(name));
    } catch (LookupException e) {
      return Optional.empty();
    }
  }

  private static boolean isAdded(Word<?> word) {
    return !word.capability().isEmpty();
  }

  private static boolean isJsieves(Object implementation) {
    return implementation.getClass().getName().startsWith("org.apache.jsieve.");
  }
}
