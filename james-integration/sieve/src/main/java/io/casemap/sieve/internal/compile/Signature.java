package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that a command or test takes: tags in any order, then positions.
 *
 * @param traits what else it takes, and where it is read less strictly
 */
public record Signature(List<Tag> tags, List<Position> positions, Set<Trait> traits) {
  public static final Signature EMPTY = new Signature(List.of(), List.of(), Set.of());

  /** The ways in which a signature can differ from the plain one. */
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

  public Signature with(Tag... more) {
    return with(List.of(more));
  }

  public Signature with(List<Tag> more) {
    return new Signature(Stream.concat(tags.stream(), more.stream()).toList(), positions, traits);
  }

  public Signature with(Trait trait) {
    return new Signature(
        tags,
        positions,
        Stream.concat(traits.stream(), Stream.of(trait)).collect(Collectors.toUnmodifiableSet()));
  }

  public Signature string(String what) {
    return then(new Position(what, Tag.Value.STRING));
  }

  public Signature strings(String what) {
    return then(new Position(what, Tag.Value.STRINGS));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  private Signature then(Position next) {
    return new Signature(tags, Stream.concat(positions.stream(), Stream.of(next)).toList(), traits);
  }

  /**
   * Arguments that fit a signature.
   *
   * @param chosen the tag that was given of each group
   * @param values what followed each tag
   */
  record Fit(
      Map<String, String> chosen, Map<String, Argument> values, List<List<String>> positions) {}

  Fit read(Statement statement, Scope scope) throws ScriptException {
    Deque<Argument> unread =
        new ArrayDeque<>(has(Trait.ANY_ARGUMENTS) ? List.of() : statement.arguments());
    Map<String, String> chosen = new HashMap<>();
    Map<String, Argument> values = new HashMap<>();
    Deque<Argument> positional = new ArrayDeque<>();
    while (!unread.isEmpty()) {
      Argument argument = unread.remove();
      if (!(argument instanceof Argument.Tagged written)) {
        positional.add(argument);
        continue;
      }
      Tag tag = tagNamed(written.tag());
      if (!positional.isEmpty() && !has(Trait.LOOSE_TAGS)) {
        throw new ScriptException("the tag " + tag.name() + " must come before other arguments");
      }
      scope.require(tag.capability());
      if (chosen.put(tag.group(), tag.name()) != null && !has(Trait.LOOSE_TAGS)) {
        throw new ScriptException("more than one " + tag.group());
      }
      if (tag.value() != Tag.Value.NONE) {
        values.put(tag.name(), expect(unread.poll(), tag.value(), describe(tag)));
      }
    }
    return new Fit(chosen, values, readPositions(statement.name(), positional));
  }

  private List<List<String>> readPositions(String name, Deque<Argument> unread)
      throws ScriptException {
    List<List<String>> read = new ArrayList<>();
    if (unread.size() < positions.size() && has(Trait.OPTIONAL_FIRST)) {
      read.add(List.of());
    } else if (!unread.isEmpty() && unread.size() < positions.size() && has(Trait.OPTIONAL_LAST)) {
      unread.add(new Argument.Strings(List.of()));
    }
    for (Position position : positions.subList(read.size(), positions.size())) {
      read.add(((Argument.Strings) expect(unread.poll(), position.value, position.what)).values());
    }
    if (!unread.isEmpty()) {
      throw new ScriptException("\"" + name + "\" has too many arguments");
    }
    return read;
  }

  private Tag tagNamed(String name) throws ScriptException {
    return tags.stream()
        .filter(tag -> tag.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new ScriptException(ScriptException.Kind.UNKNOWN, "unexpected tag " + name));
  }

  private static String describe(Tag tag) {
    return (tag.value() == Tag.Value.NUMBER ? "a number after " : "a string after ") + tag.name();
  }

  private static Argument expect(@Nullable Argument argument, Tag.Value value, String what)
      throws ScriptException {
    if (value == Tag.Value.NUMBER && argument instanceof Argument.Amount number) {
      return number;
    }
    if (value == Tag.Value.NUMBER || !(argument instanceof Argument.Strings strings)) {
      throw new ScriptException("expected " + what);
    }
    if (value == Tag.Value.STRING && strings.values().size() != 1) {
      throw new ScriptException("expected " + what + ", not a list");
    }
    return strings;
  }
}
