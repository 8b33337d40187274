package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.compile.Definition.Trait;
import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a statement, checked against its definition. Variables in them are not expanded.
 */
public class Arguments {
  /** The tag that was given of each group. */
  private final Map<String, String> chosen = new HashMap<>();

  private final Map<String, Argument> afterTags = new HashMap<>();
  private final List<List<String>> positions = new ArrayList<>();

  Arguments(Statement statement, Definition<?> definition, Scope scope) {
    Deque<Argument> unread =
        new ArrayDeque<>(definition.has(Trait.ANY_ARGUMENTS) ? List.of() : statement.arguments());
    Deque<Argument> positional = new ArrayDeque<>();
    while (!unread.isEmpty()) {
      Argument argument = unread.remove();
      if (!(argument instanceof Argument.Tagged written)) {
        positional.add(argument);
        continue;
      }
      Tag tag = tagNamed(written.tag(), definition);
      if (!positional.isEmpty() && !definition.has(Trait.LOOSE_TAGS)) {
        throw new ScriptException("the tag " + tag.name() + " must come before other arguments");
      }
      scope.require(tag.capability());
      if (chosen.put(tag.group(), tag.name()) != null && !definition.has(Trait.LOOSE_TAGS)) {
        throw new ScriptException("more than one " + tag.group());
      }
      if (tag.value() != Tag.Value.NONE) {
        String what = tag.value() == Tag.Value.NUMBER ? "a number after " : "a string after ";
        afterTags.put(tag.name(), expect(unread.poll(), tag.value(), what + tag.name()));
      }
    }
    readPositions(positional, definition);
  }

  private void readPositions(Deque<Argument> unread, Definition<?> definition) {
    int count = definition.positions().size();
    if (unread.size() < count && definition.has(Trait.OPTIONAL_FIRST)) {
      positions.add(List.of());
    } else if (!unread.isEmpty() && unread.size() < count && definition.has(Trait.OPTIONAL_LAST)) {
      unread.add(new Argument.Strings(List.of()));
    }
    for (Definition.Position position : definition.positions().subList(positions.size(), count)) {
      Argument strings = expect(unread.poll(), position.value(), position.what());
      positions.add(((Argument.Strings) strings).values());
    }
    if (!unread.isEmpty()) {
      throw new ScriptException("\"" + definition.name() + "\" has too many arguments");
    }
  }

  private static Tag tagNamed(String name, Definition<?> definition) {
    return definition.tags().stream()
        .filter(tag -> tag.name().equals(name))
        .findFirst()
        .orElseThrow(() -> ScriptException.unknown("unexpected tag " + name));
  }

  private static Argument expect(@Nullable Argument argument, Tag.Value value, String what) {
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

  public boolean has(String tag) {
    return chosen.containsValue(tag);
  }

  public String choice(String group, String byDefault) {
    return chosen.getOrDefault(group, byDefault);
  }

  public Optional<Integer> number(String tag) {
    return Optional.ofNullable((Argument.Amount) afterTags.get(tag)).map(Argument.Amount::value);
  }

  /** The strings after a tag, or none if it is absent. */
  public List<String> strings(String tag) {
    return afterTags.get(tag) instanceof Argument.Strings strings ? strings.values() : List.of();
  }

  /** Empty if the position was left out. */
  public List<String> strings(int position) {
    return positions.get(position);
  }

  public Optional<String> string(String tag) {
    return strings(tag).stream().findFirst();
  }

  public String string(int position) {
    return strings(position).get(0);
  }

  public List<String> lastStrings() {
    return strings(positions.size() - 1);
  }
}
