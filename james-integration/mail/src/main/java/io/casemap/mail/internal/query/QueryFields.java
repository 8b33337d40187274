package io.casemap.mail.internal.query;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields of the query language, and the key that each makes of its value. */
final class QueryFields {
  static final List<String> NAMES =
      List.of(
          "from", "to", "cc", "subject", "body", "bcc", "text", "header", "file", "folder", "is",
          "keyword", "since", "before", "on", "larger", "smaller");

  private static final Pattern SIZE =
      Pattern.compile("(?i)(-?\\d{1,19}(?![km\\d])|\\d{1,12})([km]?)b?");

  private QueryFields() {}

  /** Refuses a value with an IllegalArgumentException. */
  static Condition key(String field, String value) {
    return switch (field) {
      case "body" -> new Condition.Body(value, false);
      case "text" -> new Condition.Body(value, true);
      case "file" -> new Condition.FileName(value);
      case "folder" -> new Condition.Folder(value);
      case "keyword" -> new Condition.Flag(value);
      case "is" -> systemFlag(plainForm(value).toLowerCase(Locale.ROOT));
      case "since" -> Period.of(value).since();
      case "before" -> Period.of(value).before();
      case "on" -> Period.of(value).during();
      case "larger" -> Condition.Range.above(Quantity.SIZE, size(value));
      case "smaller" -> Condition.Range.below(Quantity.SIZE, size(value));
      default -> new Condition.Field(field, value);
    };
  }

  /** Our spelling of a field that is shortened, or is Gmail's, or else is a header's name. */
  static String likelyMeant(String name, String value) {
    return switch (name) {
      case "after" -> "since:" + value;
      case "date" -> "on:" + value;
      case "in", "label" -> "folder:" + value;
      case "tag" -> "keyword:" + value;
      case "filename" -> "file:" + value;
      case "has" -> "file:*";
      default ->
          NAMES.subList(0, NAMES.indexOf("is")).stream()
              .filter(known -> known.startsWith(name))
              .findFirst()
              .map(known -> known + ":" + value)
              .orElse("header:" + name + "=" + value);
    };
  }

  /** With ASCII for the full-width forms of East Asian keyboards, and for autocorrected dashes. */
  static String plainForm(String typed) {
    char[] chars = typed.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '！' && chars[i] <= '～') {
        chars[i] = (char) (chars[i] - '！' + '!');
      } else if ("‐‑‒–—―−﹘﹣".indexOf(chars[i]) >= 0) {
        chars[i] = '-';
      }
    }
    return new String(chars);
  }

  private static Condition systemFlag(String name) {
    String flag =
        switch (name.replaceFirst("^un", "")) {
          case "read" -> "seen";
          case "replied" -> "answered";
          case "starred" -> "flagged";
          default -> name.replaceFirst("^un", "");
        };
    if (!Condition.Flag.SYSTEM.contains(flag)) {
      throw new IllegalArgumentException(
          "expected one of " + String.join(", ", Condition.Flag.SYSTEM) + ", perhaps after \"un\"");
    }
    Condition set = new Condition.Flag("\\" + flag);
    return name.startsWith("un") ? new Condition.Not(set) : set;
  }

  /** The days or seconds from {@code start} to just before {@code end}. */
  private record Period(Quantity unit, long start, long end) {
    /** A year, a month or a day, or a second with its zone. */
    static Period of(String typed) {
      String value = plainForm(typed).replace('/', '-');
      try {
        return switch (value.length()) {
          case 4 -> days(LocalDate.parse(value + "-01-01"), ChronoUnit.YEARS);
          case 7 -> days(LocalDate.parse(value + "-01"), ChronoUnit.MONTHS);
          case 10 -> days(LocalDate.parse(value), ChronoUnit.DAYS);
          default -> {
            long second = OffsetDateTime.parse(value).toEpochSecond();
            yield new Period(Quantity.SENT_SECOND, second, second + 1);
          }
        };
      } catch (DateTimeParseException e) {
        throw new IllegalArgumentException(
            "expected a date such as 2024-03-01, 2024-03 or 2024", e);
      }
    }

    private static Period days(LocalDate first, ChronoUnit length) {
      return new Period(
          Quantity.SENT_OR_ARRIVAL_DAY, first.toEpochDay(), first.plus(1, length).toEpochDay());
    }

    Condition since() {
      return Condition.Range.atLeast(unit, start);
    }

    Condition before() {
      return Condition.Range.below(unit, start);
    }

    Condition during() {
      return Condition.all(List.of(since(), Condition.Range.below(unit, end)));
    }
  }

  private static long size(String value) {
    Matcher size = SIZE.matcher(plainForm(value));
    if (!size.matches()) {
      throw new IllegalArgumentException("expected a size such as 2000, 500K or 2M");
    }
    return Long.parseLong(size.group(1))
        << (10 * List.of("", "k", "m").indexOf(size.group(2).toLowerCase(Locale.ROOT)));
  }
}
