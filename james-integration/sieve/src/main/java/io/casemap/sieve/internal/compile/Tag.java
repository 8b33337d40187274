package io.casemap.sieve.internal.compile;

import java.util.List;
import java.util.stream.Stream;

/**
 * A tagged argument.
 *
 * @param group a call takes one tag of each group
 * @param capability what a script must require to use it, or ""
 */
public record Tag(String name, String group, Value value, String capability) {
  /** What follows a tag, or stands in a position. */
  public enum Value {
    NONE,
    STRING,
    STRINGS,
    NUMBER
  }

  public static Tag of(String name) {
    return new Tag(name, name, Value.NONE, "");
  }

  public static Tag string(String name) {
    return new Tag(name, name, Value.STRING, "");
  }

  public static Tag strings(String name) {
    return new Tag(name, name, Value.STRINGS, "");
  }

  public static Tag number(String name) {
    return new Tag(name, name, Value.NUMBER, "");
  }

  public static List<Tag> oneOf(String group, String... names) {
    return Stream.of(names).map(name -> of(name).in(group)).toList();
  }

  public Tag in(String newGroup) {
    return new Tag(name, newGroup, value, capability);
  }

  public Tag needing(String newCapability) {
    return new Tag(name, group, value, newCapability);
  }
}
