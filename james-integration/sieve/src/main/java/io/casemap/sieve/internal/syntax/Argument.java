package io.casemap.sieve.internal.syntax;

import java.util.List;
import java.util.stream.Collectors;

/** An argument of a statement. Its string is what a script would write. */
public sealed interface Argument {
  /** A tag, in lower case and with its colon. */
  record Tagged(String tag) implements Argument {
    @Override
    public String toString() {
      return tag;
    }
  }

  /** A number, with its unit multiplied out. */
  record Amount(int value) implements Argument {
    @Override
    public String toString() {
      return Integer.toString(value);
    }
  }

  /** A string, or a list of them. */
  record Strings(List<String> values) implements Argument {
    @Override
    public String toString() {
      String list =
          values.stream()
              .map(value -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
              .collect(Collectors.joining(", "));
      return values.size() == 1 ? list : "[" + list + "]";
    }
  }
}
