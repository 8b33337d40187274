package io.casemap.mail.internal.header;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a Date header as mailers write it. Following RFC 5256 section 2.2, which mime4j does not, a
 * bad zone means UTC and a bad time means midnight.
 */
public final class SentDate {
  private static final int LONGEST_DATE = 256;
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  private static final Pattern COMMENT = Pattern.compile("\\([^()]*\\)");
  private static final String MONTH = "(?<month>" + MONTHS.replace(' ', '|') + ")[a-z]*\\.?";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String YEAR = "(?<year>\\d{2,4})(?![\\d:])";
  private static final String START = "^(?:[^\\d,]*,|[a-z]*\\.?) ?";

  /** RFC 5322; asctime; "Jan 2, 2024"; ISO 8601; "02.01.2024". Each has the time in "rest". */
  private static final List<Pattern> FORMS =
      Stream.of(
              START + DAY + "[ -]*" + MONTH + "[ ,-]*" + YEAR + "(?<rest>.*)",
              START + MONTH + " " + DAY + " (?<rest>\\d+:.*?) (?<year>\\d{4})(?<zone>.*)",
              START + MONTH + " " + DAY + ",? " + YEAR + "(?<rest>.*)",
              START + "(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)t?(?<rest>.*)",
              START + "(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})(?<rest>.*)")
          .map(form -> Pattern.compile(form, Pattern.DOTALL))
          .toList();

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,2}) ?[:.] ?(\\d{1,2})(?: ?[:.] ?(\\d{1,2})(?:\\.\\d+)?)? ?([ap]m\\b)?");
  private static final Pattern OFFSET = Pattern.compile("([+-])(\\d{1,2}?):?([0-5]\\d)?(?![\\d:])");
  private static final Pattern NAMED_ZONE = Pattern.compile("\\b([ecmp])([sd])t\\b");

  private SentDate() {}

  /** Empty if the value holds no date. */
  public static Optional<Instant> parse(String value) {
    return match(value).flatMap(date -> day(date).map(day -> instant(day, date)));
  }

  /** The day as written, whatever the time and zone (RFC 3501 section 6.4.4). */
  public static Optional<LocalDate> parseDay(String value) {
    return match(value).flatMap(SentDate::day);
  }

  /** How far east of UTC the date's zone is. Zero if it has none, or is no date. */
  public static Duration parseZone(String value) {
    return Duration.ofSeconds(match(value).map(date -> offset(timeAndZone(date))).orElse(0));
  }

  private static Optional<Matcher> match(String value) {
    String text = clean(value);
    for (Pattern form : FORMS) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        return Optional.of(date);
      }
    }
    return Optional.empty();
  }

  private static Instant instant(LocalDate day, Matcher date) {
    String text = timeAndZone(date);
    return day.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(seconds(text) - offset(text));
  }

  private static String timeAndZone(Matcher date) {
    return date.group("rest") + (date.groupCount() > 4 ? date.group("zone") : "");
  }

  private static String clean(String value) {
    String text = value.substring(0, Math.min(value.length(), LONGEST_DATE));
    if (text.indexOf('(') >= 0) {
      text = COMMENT.matcher(text).replaceAll(" ");
    }
    return Header.squeezeSpaces(text).trim().toLowerCase(Locale.ROOT);
  }

  private static Optional<LocalDate> day(Matcher date) {
    int year = Integer.parseInt(date.group("year"));
    // RFC 5322 section 4.3.
    int century = date.group("year").length() == 4 ? 0 : year < 50 ? 2000 : 1900;
    String month = date.group("month");
    try {
      return Optional.of(
          LocalDate.of(
              century + year,
              month.length() == 3 ? MONTHS.indexOf(month) / 4 + 1 : Integer.parseInt(month),
              Integer.parseInt(date.group("day"))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** From midnight to the time that {@code text} gives. */
  private static int seconds(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return 0;
    }
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null && hour <= 12) {
      hour = hour % 12 + (time.group(4).equals("pm") ? 12 : 0);
    }
    int minute = Integer.parseInt(time.group(2));
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    boolean valid = hour < 24 && minute < 60 && second <= 60;
    return valid ? hour * 3600 + minute * 60 + second : 0;
  }

  private static int offset(String timeAndZone) {
    Matcher time = TIME.matcher(timeAndZone);
    String text = timeAndZone.substring(time.find() ? time.end() : 0);
    Matcher offset = OFFSET.matcher(text);
    if (offset.find()) {
      int hours = Integer.parseInt(offset.group(2));
      int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
      return hours > 23 ? 0 : (offset.group(1).equals("-") ? -60 : 60) * (hours * 60 + minutes);
    }
    Matcher named = NAMED_ZONE.matcher(text);
    if (named.find()) {
      return -3600 * (5 + "ecmp".indexOf(named.group(1)) - (named.group(2).equals("d") ? 1 : 0));
    }
    return 0;
  }
}
