package io.casemap.mail.internal.query;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the pieces of a query as {@link QueryParser} reads them. */
final class QueryText {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{M}\\p{N}@.$_-]+");

  private QueryText() {}

  static String quoted(String text) {
    return NEEDS_NO_QUOTES.matcher(text).matches() ? text : inQuotes(text);
  }

  static String inQuotes(String text) {
    return '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  /** Empty unless the node is one of {@link Condition#anywhere}. */
  static Optional<String> bareWord(Condition node) {
    return node.parts().stream()
        .limit(1)
        .flatMap(
            first -> first instanceof Condition.Body body ? Stream.of(body.text()) : Stream.empty())
        .filter(text -> node.equals(Condition.anywhere(text)))
        .map(
            text ->
                QueryFields.plainForm(text).matches("(?is)and|or|not|-.*")
                    ? inQuotes(text)
                    : quoted(text))
        .findFirst();
  }

  static String joined(List<Condition> parts, String operator) {
    return parts.stream().map(QueryText::operand).collect(Collectors.joining(operator));
  }

  static String operand(Condition part) {
    return part instanceof Condition.All
            || (part instanceof Condition.Any && bareWord(part).isEmpty())
        ? "(" + part + ")"
        : part.toString();
  }

  static String of(Condition.Range range) {
    boolean openBelow = range.least() == Long.MIN_VALUE;
    boolean openAbove = range.most() == Long.MAX_VALUE;
    if (openBelow != openAbove && range.quantity() == Quantity.SIZE) {
      return openAbove ? "larger:" + (range.least() - 1) : "smaller:" + (range.most() + 1);
    }
    String bound = openAbove ? "since:" : "before:";
    long start = openAbove ? range.least() : range.most() + 1;
    if (openBelow != openAbove && range.quantity() == Quantity.SENT_SECOND) {
      return bound + Instant.ofEpochSecond(start);
    }
    if (openBelow != openAbove && range.quantity() == Quantity.SENT_OR_ARRIVAL_DAY) {
      return bound + LocalDate.ofEpochDay(start);
    }
    // Only IMAP and JMAP make the others.
    return range.quantity() + ":" + range.least() + ".." + range.most();
  }
}
