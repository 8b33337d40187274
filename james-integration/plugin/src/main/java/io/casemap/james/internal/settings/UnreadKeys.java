package io.casemap.james.internal.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.text.Text;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The lines of casemap.properties. Each is taken once, and any that are left over are unknown. */
final class UnreadKeys {
  private final Map<String, String> values;

  UnreadKeys(Map<String, String> values) {
    this.values = new TreeMap<>(values);
  }

  static IllegalArgumentException wrong(String why) {
    return new IllegalArgumentException("casemap.properties: " + why);
  }

  void addDefaults(Map<String, String> defaults) {
    defaults.forEach(values::putIfAbsent);
  }

  /** The parser refuses a value with an IllegalArgumentException that says what it expected. */
  <T> T take(String key, T byDefault, Function<String, T> parser) {
    String value = values.remove(key);
    try {
      return value == null ? byDefault : parser.apply(asUtf8(value).strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "casemap.properties: " + key + "=" + value + " is wrong: " + e.getMessage(), e);
    }
  }

  /** Takes a number from 1 to {@code most}. */
  int limit(String key, int byDefault, int most) {
    return take(key, byDefault, value -> (int) Values.amount(value, 1, most));
  }

  void requireNoneLeft() {
    if (!values.isEmpty()) {
      throw wrong("unknown key " + String.join(", ", values.keySet()));
    }
  }

  /** James reads the file as ISO-8859-1, and an admin's editor writes UTF-8. */
  private static String asUtf8(String value) {
    byte[] octets = value.getBytes(ISO_8859_1);
    return Text.isPlainlyUtf8(octets) && value.equals(new String(octets, ISO_8859_1))
        ? new String(octets, UTF_8)
        : value;
  }
}
