package io.casemap.internal.keys;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request for a collation: a name with wildcards, and a direction (RFC 4790 section 3.3). */
public record CollationOrder(String pattern, boolean reversed) {
  private static final Pattern SYNTAX =
      Pattern.compile("([+-]?)([A-Za-z*][-A-Za-z0-9;=.*]{0,253})");

  /** Returns null if the text is malformed. */
  public static @Nullable CollationOrder parse(String text) {
    Matcher order = SYNTAX.matcher(text);
    return order.matches() && !text.contains("**")
        ? new CollationOrder(order.group(2), order.group(1).equals("-"))
        : null;
  }
}
