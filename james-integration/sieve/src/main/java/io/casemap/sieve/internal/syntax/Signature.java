package io.casemap.sieve.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jsieve.Argument;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.NumberArgument;
import org.apache.jsieve.StringListArgument;
import org.apache.jsieve.TagArgument;
import org.apache.jsieve.exception.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that a command or test takes: tags in any order, then positions.
 *
 * @param firstOptional whether the first position may be left out
 * @param loose whether tags may be repeated and may come last, as in jSieve's vacation
 */
public record Signature(
    List<Tag> tags, List<Position> positions, boolean firstOptional, boolean loose) {
  public static final Signature EMPTY = new Signature(List.of(), List.of(), false, false);

  /** A positional argument, named as in "expected a folder". */
  public record Position(String what, Tag.Value value) {}

  public Signature with(Tag... more) {
    return with(List.of(more));
  }

  public Signature with(List<Tag> more) {
    return new Signature(
        Stream.concat(tags.stream(), more.stream()).toList(), positions, firstOptional, loose);
  }

  public Signature string(String what) {
    return then(new Position(what, Tag.Value.STRING));
  }

  public Signature strings(String what) {
    return then(new Position(what, Tag.Value.STRINGS));
  }

  public Signature withOptionalFirst() {
    return new Signature(tags, positions, true, loose);
  }

  public Signature loosely() {
    return new Signature(tags, positions, firstOptional, true);
  }

  private Signature then(Position next) {
    return new Signature(
        tags, Stream.concat(positions.stream(), Stream.of(next)).toList(), firstOptional, loose);
  }

  public Call read(String name, Arguments arguments, Scope scope) throws SyntaxException {
    Deque<Argument> unread = new ArrayDeque<>(arguments.getArgumentList());
    Map<String, String> chosen = new HashMap<>();
    Map<String, Argument> values = new HashMap<>();
    Deque<Argument> positional = new ArrayDeque<>();
    while (!unread.isEmpty()) {
      Argument argument = unread.remove();
      if (!(argument instanceof TagArgument written)) {
        positional.add(argument);
        continue;
      }
      Tag tag = tagNamed(written.getTag());
      if (!positional.isEmpty() && !loose) {
        throw new SyntaxException("the tag " + tag.name() + " must come before other arguments");
      }
      scope.require(tag.capability());
      if (chosen.put(tag.group(), tag.name()) != null && !loose) {
        throw new SyntaxException("more than one " + tag.group());
      }
      if (tag.value() != Tag.Value.NONE) {
        values.put(tag.name(), expect(unread.poll(), tag.value(), describe(tag)));
      }
    }
    return new Call(name, chosen, values, readPositions(name, positional), arguments, scope);
  }

  private List<List<String>> readPositions(String name, Deque<Argument> unread)
      throws SyntaxException {
    List<List<String>> read = new ArrayList<>();
    if (firstOptional && unread.size() < positions.size()) {
      read.add(List.of());
    }
    for (Position position : positions.subList(read.size(), positions.size())) {
      Argument strings = expect(unread.poll(), position.value, position.what);
      read.add(((StringListArgument) strings).getList());
    }
    if (!unread.isEmpty()) {
      throw new SyntaxException("\"" + name + "\" has too many arguments");
    }
    return read;
  }

  private Tag tagNamed(String name) throws SyntaxException {
    return tags.stream()
        .filter(tag -> tag.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new SyntaxException("unexpected tag " + name));
  }

  private static String describe(Tag tag) {
    return (tag.value() == Tag.Value.NUMBER ? "a number after " : "a string after ") + tag.name();
  }

  private static Argument expect(@Nullable Argument argument, Tag.Value value, String what)
      throws SyntaxException {
    if (value == Tag.Value.NUMBER && argument instanceof NumberArgument number) {
      return number;
    }
    if (value == Tag.Value.NUMBER || !(argument instanceof StringListArgument strings)) {
      throw new SyntaxException("expected " + what);
    }
    if (value == Tag.Value.STRING && strings.getList().size() != 1) {
      throw new SyntaxException("expected " + what + ", not a list");
    }
    return strings;
  }
}
