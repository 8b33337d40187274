package io.casemap.sieve.internal.words;

import io.casemap.mail.internal.header.SentDate;
import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.JulianFields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;

/** The tests date and currentdate, RFC 5260 sections 4 and 5. */
public final class Dates {
  private static final Tag ZONE = Tag.of(":zone").in("zone").taking(Tag.Value.STRING);
  private static final Pattern OFFSET = Pattern.compile("([+-]\\d\\d)([0-5]\\d)");
  private static final Pattern COMMENT = Pattern.compile("\\([^()]*+\\)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?<![\\d:])([01]?\\d|2[0-3]):[0-5]\\d(:([0-5]\\d|60))?(?![\\d:])( ?[ap]m)?");

  private static final Map<String, Function<Moment, String>> PARTS =
      Map.ofEntries(
          Map.entry("year", moment -> moment.format("uuuu")),
          Map.entry("month", moment -> moment.format("MM")),
          Map.entry("day", moment -> moment.format("dd")),
          Map.entry("date", moment -> moment.format("uuuu-MM-dd")),
          Map.entry(
              "julian", moment -> "" + moment.local().getLong(JulianFields.MODIFIED_JULIAN_DAY)),
          Map.entry("hour", moment -> moment.format("HH")),
          Map.entry("minute", moment -> moment.format("mm")),
          Map.entry("second", moment -> moment.format("ss")),
          Map.entry("time", moment -> moment.format("HH:mm:ss")),
          Map.entry(
              "iso8601",
              moment ->
                  moment.format("uuuu-MM-dd'T'HH:mm:ss")
                      + (moment.minutesEast == 0 ? "Z" : moment.zone(":"))),
          Map.entry(
              "std11", moment -> moment.format("EEE, dd MMM uuuu HH:mm:ss ") + moment.zone("")),
          Map.entry("zone", moment -> moment.zone("")),
          Map.entry("weekday", moment -> "" + moment.local().getDayOfWeek().getValue() % 7));

  private Dates() {}

  /** Java's own offsets end at 18 hours. */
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

  private interface Source {
    Optional<Moment> read(Call call, Run run) throws SieveException, IOException;
  }

  public static List<Word<Word.Condition>> tests(Matching matching) {
    return List.of(
        test(
            "date",
            Matching.SIGNATURE
                .with(ZONE, Tag.of(":originalzone").in("zone"))
                .string("a field name"),
            matching,
            (call, run) -> parse(run.message().header().first(run.expand(call.string(0))))),
        test(
            "currentdate",
            Matching.SIGNATURE.with(ZONE),
            matching,
            (call, run) -> Optional.of(new Moment(run.now(), 0))));
  }

  private static Word<Word.Condition> test(
      String name, Signature start, Matching matching, Source source) {
    return Word.test(
        name,
        "date",
        start.string("a date part").strings("a list of keys"),
        call -> {
          Comparison comparison = matching.read(call);
          String part = call.string(start.positions().size());
          if (call.scope().isConstant(part)) {
            partNamed(part);
          }
          if (call.has(":zone") && call.scope().isConstant(call.strings(":zone").get(0))) {
            minutesEast(call.strings(":zone").get(0));
          }
          return run -> {
            Optional<Moment> moment = source.read(call, run);
            List<String> values =
                moment.isEmpty()
                    ? List.of()
                    : List.of(partNamed(run.expand(part)).apply(shifted(moment.get(), call, run)));
            return comparison.keys(call, run).matchesAnyString(values);
          };
        });
  }

  private static Moment shifted(Moment moment, Call call, Run run) throws SyntaxException {
    if (call.has(":originalzone")) {
      return moment;
    }
    return new Moment(
        moment.instant,
        call.has(":zone")
            ? minutesEast(run.expand(call.strings(":zone")).get(0))
            : ZoneId.systemDefault().getRules().getOffset(moment.instant).getTotalSeconds() / 60);
  }

  /** The whole field, or what follows its last semicolon. Unlike SORT, this needs a valid time. */
  private static Optional<Moment> parse(String field) {
    String bare = COMMENT.matcher(field).replaceAll(" ");
    String date = bare.substring(bare.lastIndexOf(';') + 1).strip();
    Matcher time = TIME.matcher(date);
    if (!time.find()) {
      return Optional.empty();
    }
    // Cut off before its zone, the date is read as UTC. The difference is the zone.
    Optional<Instant> asUtc = SentDate.parse(date.substring(0, time.end()));
    return SentDate.parse(date)
        .map(
            instant ->
                new Moment(instant, Duration.between(instant, asUtc.orElse(instant)).toMinutes()));
  }

  private static Function<Moment, String> partNamed(String name) throws SyntaxException {
    return Optional.ofNullable(PARTS.get(name.toLowerCase(Locale.ROOT)))
        .orElseThrow(() -> new SyntaxException("\"" + name + "\" is not a date part"));
  }

  private static int minutesEast(String zone) throws SyntaxException {
    Matcher offset = OFFSET.matcher(zone);
    if (!offset.matches()) {
      throw new SyntaxException("\"" + zone + "\" is not a zone such as \"+0100\"");
    }
    int minutes = Integer.parseInt(offset.group(2));
    return 60 * Integer.parseInt(offset.group(1)) + (zone.startsWith("-") ? -minutes : minutes);
  }
}
