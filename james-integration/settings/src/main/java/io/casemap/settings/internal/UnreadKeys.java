package io.casemap.settings.internal;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The lines of casemap.properties. Each is taken once, and any that are left over are unknown. */
final class UnreadKeys {
  private final Map<String, String> values;
  private final UnaryOperator<String> sourceOfKey;
  private final boolean inServer;

  UnreadKeys(Map<String, String> values, UnaryOperator<String> sourceOfKey, boolean inServer) {
    this.values = new TreeMap<>(values);
    this.sourceOfKey = sourceOfKey;
    this.inServer = inServer;
  }

  /** An error that begins with the place where the key was set. */
  IllegalArgumentException wrong(String key, String why) {
    return new IllegalArgumentException(sourceOfKey.apply(key) + ": " + why);
  }

  void addDefaults(Map<String, String> defaults) {
    defaults.forEach(values::putIfAbsent);
  }

  /** Whether the key's value is a variable that the server has yet to fill in. */
  boolean isUnfilled(String key) {
    return !inServer && Values.isVariable(values.getOrDefault(key, ""));
  }

  /** The parser refuses a value with an IllegalArgumentException that says what it expected. */
  <T> T take(String key, T byDefault, Function<String, T> parser) {
    boolean unfilled = isUnfilled(key);
    String value = values.remove(key);
    try {
      return value == null || unfilled ? byDefault : parser.apply(value.strip());
    } catch (IllegalArgumentException e) {
      String shown = OpenSearchKeys.maySayPassword(key, String.valueOf(value)) ? "" : "=" + value;
      boolean notSet = Values.isVariable(String.valueOf(value));
      throw wrong(
          key, key + shown + " is wrong: " + (notSet ? "its variable is not set" : e.getMessage()));
    }
  }

  /** Takes a number from 1 to {@code most}. */
  int limit(String key, int byDefault, int most) {
    return take(key, byDefault, value -> (int) Values.amount(value, 1, most));
  }

  /** Gives no values, since a misspelt key may be that of a password. */
  void requireNoneLeft() {
    if (!values.isEmpty()) {
      throw wrong(
          values.keySet().iterator().next(), "unknown key " + String.join(", ", values.keySet()));
    }
  }
}
