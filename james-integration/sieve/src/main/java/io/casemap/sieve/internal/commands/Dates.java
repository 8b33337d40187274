package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.header.SentDate;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.JulianFields;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tests date and currentdate, RFC 5260 sections 4 and 5. */
final class Dates {
  private static final Pattern OFFSET = Pattern.compile("([+-]\\d\\d)([0-5]\\d)");
  private static final Pattern COMMENT = Pattern.compile("\\([^()]*+\\)");
  private static final Pattern TIME =
      Pattern.compile("(?<![\\d:])([01]?\\d|2[0-3]):[0-5]\\d(:([0-5]\\d|60))?(?![\\d:])");

  private Dates() {}

  /** An instant with its zone. ZoneOffset ends at 18 hours, and a script may write more. */
  private record Moment(Instant instant, long minutesEast) {
    LocalDateTime local() {
      return LocalDateTime.ofInstant(instant, ZoneOffset.UTC).plusMinutes(minutesEast);
    }

    String format(String pattern) {
      return DateTimeFormatter.ofPattern(pattern, Locale.US).format(local());
    }

    String zone(String separator) {
      long minutes = Math.abs(minutesEast);
      String sign = minutesEast < 0 ? "-" : "+";
      return String.format(
          Locale.ROOT, "%s%02d%s%02d", sign, minutes / 60, separator, minutes % 60);
    }
  }

  static Condition date(Call call) {
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    // Without an index, only the first field counts.
    return compile(
        call, call.strings(1), run -> fields.in(run).stream().findFirst().flatMap(Dates::parse));
  }

  static Condition currentDate(Call call) {
    return compile(call, call.strings(0), run -> Optional.of(new Moment(run.now(), 0)));
  }

  private static Condition compile(
      Call call, List<String> partName, Run.Finding<Optional<Moment>> source) {
    Comparison comparison = new Comparison(call);
    Operand<Function<Moment, String>> part = call.operand(partName, name -> partNamed(name.get(0)));
    Operand<UnaryOperator<Moment>> shift =
        call.has(":originalzone")
            ? run -> moment -> moment
            : call.operand(call.strings(":zone"), Dates::shiftTo);
    return run -> {
      Optional<String> value =
          source.in(run).map(moment -> part.in(run).apply(shift.in(run).apply(moment)));
      return comparison.matchesAnyString(run, value.stream().toList());
    };
  }

  /** With no :zone, shifts to the server's time zone. */
  private static UnaryOperator<Moment> shiftTo(List<String> zone) {
    if (zone.isEmpty()) {
      return moment ->
          new Moment(
              moment.instant,
              ZoneId.systemDefault().getRules().getOffset(moment.instant).getTotalSeconds() / 60);
    }
    int minutes = minutesEast(zone.get(0));
    return moment -> new Moment(moment.instant, minutes);
  }

  /** The whole field, or what follows its last semicolon. Unlike SORT, this needs a valid time. */
  private static Optional<Moment> parse(Field field) {
    String bare = COMMENT.matcher(Header.unfold(field.value())).replaceAll(" ");
    String date = bare.substring(bare.lastIndexOf(';') + 1).strip();
    return SentDate.parse(date)
        .filter(any -> TIME.matcher(date).find())
        .map(instant -> new Moment(instant, SentDate.parseZone(date).toMinutes()));
  }

  private static Function<Moment, String> partNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "year" -> moment -> moment.format("uuuu");
      case "month" -> moment -> moment.format("MM");
      case "day" -> moment -> moment.format("dd");
      case "date" -> moment -> moment.format("uuuu-MM-dd");
      case "julian" -> moment -> "" + moment.local().getLong(JulianFields.MODIFIED_JULIAN_DAY);
      case "hour" -> moment -> moment.format("HH");
      case "minute" -> moment -> moment.format("mm");
      case "second" -> moment -> moment.format("ss");
      case "time" -> moment -> moment.format("HH:mm:ss");
      case "iso8601" ->
          moment ->
              moment.format("uuuu-MM-dd'T'HH:mm:ss")
                  + (moment.minutesEast == 0 ? "Z" : moment.zone(":"));
      case "std11" -> moment -> moment.format("EEE, dd MMM uuuu HH:mm:ss ") + moment.zone("");
      case "zone" -> moment -> moment.zone("");
      case "weekday" -> moment -> "" + moment.local().getDayOfWeek().getValue() % 7;
      default -> throw new ScriptException("\"" + name + "\" is not a date part");
    };
  }

  private static int minutesEast(String zone) {
    Matcher offset = OFFSET.matcher(zone);
    if (!offset.matches()) {
      throw new ScriptException("\"" + zone + "\" is not a zone such as \"+0100\"");
    }
    int minutes = Integer.parseInt(offset.group(2));
    return 60 * Integer.parseInt(offset.group(1)) + (zone.startsWith("-") ? -minutes : minutes);
  }
}
