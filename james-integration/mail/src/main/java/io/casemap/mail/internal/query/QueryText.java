package io.casemap.mail.internal.query;

import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the pieces of a query as {@link QueryParser} reads them. */
final class QueryText {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{M}\\p{N}@.$_-]+");

  private QueryText() {}

  static String quoted(String text) {
    return NEEDS_NO_QUOTES.matcher(text).matches()
        ? text
        : '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  static String joined(List<Condition> parts, String operator) {
    return parts.stream().map(QueryText::operand).collect(Collectors.joining(operator));
  }

  static String operand(Condition part) {
    return part instanceof Condition.All || part instanceof Condition.Any
        ? "(" + part + ")"
        : part.toString();
  }

  static String of(Condition.Range range) {
    boolean openBelow = range.least() == Long.MIN_VALUE;
    boolean openAbove = range.most() == Long.MAX_VALUE;
    if (openBelow != openAbove && range.quantity() == Quantity.SIZE) {
      return openAbove ? "larger:" + (range.least() - 1) : "smaller:" + (range.most() + 1);
    }
    if (openBelow != openAbove && range.quantity() == Quantity.SENT_SECOND) {
      Instant time = Instant.ofEpochSecond(openAbove ? range.least() : range.most() + 1);
      return (openAbove ? "since:" : "before:") + time.toString().replace("T00:00:00Z", "");
    }
    // Only IMAP and JMAP make the others.
    return range.quantity() + ":" + range.least() + ".." + range.most();
  }
}
