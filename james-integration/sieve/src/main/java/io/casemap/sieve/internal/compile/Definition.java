package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A command or a test of the language. It takes its tags in any order, and then its positions.
 *
 * @param <T> {@link Command} or {@link Condition}
 * @param capability what a script must require to use it, or ""
 * @param translation compiles a call, and throws for each fault that shows without a message
 */
public record Definition<T>(
    String name,
    String capability,
    Function<Call, T> translation,
    List<Tag> tags,
    List<Position> positions,
    List<Trait> traits) {
  /** What else it takes, and where it is read less strictly. */
  public enum Trait {
    BLOCK,
    TESTS,
    OPTIONAL_FIRST,
    OPTIONAL_LAST,
    /** Tags may be repeated and may come last, as in jSieve's vacation. */
    LOOSE_TAGS,
    /** The arguments are not read here, and a block is optional. */
    ANY_ARGUMENTS
  }

  /** A positional argument, named as in "expected a folder". */
  public record Position(String what, Tag.Value value) {}

  public static Definition<Command> command(
      String name, String capability, Function<Call, Command> translation) {
    return new Definition<>(name, capability, translation, List.of(), List.of(), List.of());
  }

  public static Definition<Condition> test(
      String name, String capability, Function<Call, Condition> translation) {
    return new Definition<>(name, capability, translation, List.of(), List.of(), List.of());
  }

  public Definition<T> with(Tag... more) {
    return with(List.of(more));
  }

  public Definition<T> with(List<Tag> more) {
    return new Definition<>(name, capability, translation, plus(tags, more), positions, traits);
  }

  public Definition<T> with(Trait... more) {
    return new Definition<>(
        name, capability, translation, tags, positions, plus(traits, List.of(more)));
  }

  public Definition<T> string(String what) {
    return then(new Position(what, Tag.Value.STRING));
  }

  public Definition<T> strings(String what) {
    return then(new Position(what, Tag.Value.STRINGS));
  }

  public Definition<T> translatedBy(Function<Call, T> other) {
    return new Definition<>(name, capability, other, tags, positions, traits);
  }

  /** Whether jSieve has it too, and lets a script use it without a "require". */
  public boolean isBasic() {
    return capability.isEmpty();
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  private Definition<T> then(Position next) {
    return new Definition<>(
        name, capability, translation, tags, plus(positions, List.of(next)), traits);
  }

  private static <E> List<E> plus(List<E> first, List<E> more) {
    return Stream.concat(first.stream(), more.stream()).toList();
  }
}
