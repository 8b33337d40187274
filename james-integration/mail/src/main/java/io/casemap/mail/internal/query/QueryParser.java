package io.casemap.mail.internal.query;

import io.casemap.mail.Query;
import io.casemap.mail.QuerySyntaxException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fields and operators, as a layer above the {@link SearchBox}. As in Gmail, OR binds more tightly
 * than a space: "a b OR c" is "a (b OR c)".
 */
public final class QueryParser {
  static final List<String> HEADER_FIELDS = List.of("from", "to", "cc", "bcc", "subject");

  private static final List<String> OTHER_FIELDS =
      List.of(
          "header", "body", "text", "file", "folder", "is", "keyword", "since", "before", "on",
          "larger", "smaller");

  static final List<String> FLAGS =
      List.of("seen", "answered", "flagged", "deleted", "draft", "recent");
  private static final int DEEPEST = 100;
  private static final Pattern FIELD = Pattern.compile("([A-Za-z]{2,20}):");
  private static final Pattern HEADER_NAME = Pattern.compile("([!-'*-9;<>-~]+)(=?)");
  private static final Pattern SIZE =
      Pattern.compile("(?i)(-?\\d{1,19}(?![km\\d])|\\d{1,12})([km]?)b?");

  /** Makes the key for a word. It refuses one with an IllegalArgumentException. */
  private interface KeyMaker extends Function<String, Condition> {}

  private final String text;
  private final SearchBox box;
  private int position;
  private int depth;

  private QueryParser(String text) {
    this.text = text;
    this.box = new SearchBox(text);
  }

  public static Condition parse(String text) {
    QueryParser parser = new QueryParser(text);
    Condition query = parser.conjunction(word -> new Condition.Body(word, true));
    if (parser.position < text.length()) {
      throw new QuerySyntaxException("this bracket closes nothing", parser.position);
    }
    return query;
  }

  private Condition conjunction(KeyMaker maker) {
    List<Condition> parts = new ArrayList<>();
    while (!atEndOfGroup()) {
      if (!parts.isEmpty()) {
        acceptOperator("AND");
      }
      List<Condition> choices = new ArrayList<>(List.of(operand(maker)));
      while (acceptOperator("OR")) {
        choices.add(operand(maker));
      }
      parts.add(Condition.any(choices));
    }
    return Condition.all(parts);
  }

  private boolean atEndOfGroup() {
    position = box.skipSpace(position);
    return position == text.length() || text.charAt(position) == ')';
  }

  private boolean isOperator(String name) {
    int end = position + name.length();
    return text.startsWith(name, position)
        && (box.endsWord(end) || "()".indexOf(text.charAt(end)) >= 0);
  }

  private boolean acceptOperator(String name) {
    if (atEndOfGroup() || !isOperator(name)) {
      return false;
    }
    int start = position;
    position += name.length();
    if (atEndOfGroup()) {
      throw new QuerySyntaxException(name + " needs something after it", start);
    }
    return true;
  }

  private Condition operand(KeyMaker maker) {
    int start = position;
    if (isOperator("OR") || isOperator("AND")) {
      throw new QuerySyntaxException("OR and AND need something before them", start);
    }
    if (++depth > DEEPEST) {
      throw new QuerySyntaxException("it is nested more than " + DEEPEST + " deep", start);
    }
    boolean minus =
        text.charAt(start) == '-' && !box.endsWord(start + 1) && text.charAt(start + 1) != ')';
    position += minus ? 1 : 0;
    Condition operand =
        minus || acceptOperator("NOT") ? new Condition.Not(operand(maker)) : fieldOrValue(maker);
    depth--;
    return operand;
  }

  private Condition fieldOrValue(KeyMaker maker) {
    int start = position;
    Matcher field = FIELD.matcher(text).region(start, text.length());
    if (!field.lookingAt()) {
      return value(maker);
    }
    String name = field.group(1).toLowerCase(Locale.ROOT);
    boolean known = HEADER_FIELDS.contains(name) || OTHER_FIELDS.contains(name);
    boolean bare = box.endsWord(field.end()) || text.charAt(field.end()) == ')';
    // "Re:" and "https://" are words.
    if (!known && (bare || text.charAt(field.end()) == '/')) {
      return value(maker);
    }
    if (!known) {
      throw new QuerySyntaxException(
          "there is no field "
              + name
              + ":, so put the word in quotes or use one of "
              + String.join(", ", HEADER_FIELDS)
              + ", "
              + String.join(", ", OTHER_FIELDS),
          start);
    }
    if (bare) {
      throw new QuerySyntaxException(name + ": needs a value, with no space before it", start);
    }
    position = field.end();
    return name.equals("header") ? header() : value(word -> key(name, word));
  }

  private Condition header() {
    Matcher name = HEADER_NAME.matcher(text).region(position, text.length());
    if (!name.lookingAt() || (name.group(2).isEmpty() && text.startsWith(":", name.end()))) {
      throw new QuerySyntaxException("expected header:NAME or header:NAME=TEXT", position);
    }
    position = name.end();
    String field = name.group(1);
    return name.group(2).isEmpty()
        ? new Condition.Field(field, "")
        : value(word -> new Condition.Field(field, word));
  }

  private Condition value(KeyMaker maker) {
    int start = position;
    if (text.startsWith("(", start)) {
      position++;
      Condition group = conjunction(maker);
      if (position++ == text.length()) {
        throw new QuerySyntaxException("this bracket is not closed", start);
      }
      return group;
    }
    SearchBox.Term term = box.phraseAt(start).orElseGet(this::word);
    position = term.end();
    try {
      return maker.apply(term.text());
    } catch (IllegalArgumentException e) {
      throw new QuerySyntaxException(String.valueOf(e.getMessage()), start);
    }
  }

  /** Brackets that open and close inside a word belong to it, as in "scan(1).pdf". */
  private SearchBox.Term word() {
    int end = position;
    for (int open = 0; !box.endsWord(end) && (open > 0 || text.charAt(end) != ')'); end++) {
      open += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
    }
    return new SearchBox.Term(text.substring(position, end), end);
  }

  private static Condition key(String field, String value) {
    return (Condition)
        switch (field) {
          case "body" -> Query.body(value);
          case "text" -> Query.text(value);
          case "file" -> Query.fileName(value);
          case "folder" -> Query.folder(value);
          case "keyword" -> Query.flag(value);
          case "is" -> systemFlag(value.toLowerCase(Locale.ROOT));
          case "since" -> Query.since(period(value).start);
          case "before" -> Query.before(period(value).start);
          case "on" ->
              Query.allOf(Query.since(period(value).start), Query.before(period(value).end));
          case "larger" -> Query.larger(size(value));
          case "smaller" -> Query.smaller(size(value));
          default -> Query.header(field, value);
        };
  }

  private static Query systemFlag(String name) {
    String flag =
        switch (name.replaceFirst("^un", "")) {
          case "read" -> "seen";
          case "replied" -> "answered";
          case "starred" -> "flagged";
          default -> name.replaceFirst("^un", "");
        };
    if (!FLAGS.contains(flag)) {
      throw new IllegalArgumentException(
          "expected one of " + String.join(", ", FLAGS) + ", perhaps after \"un\"");
    }
    return name.startsWith("un") ? Query.not(Query.flag("\\" + flag)) : Query.flag("\\" + flag);
  }

  private record Span(Instant start, Instant end) {
    static Span of(LocalDate first, ChronoUnit length) {
      return new Span(
          first.atStartOfDay(ZoneOffset.UTC).toInstant(),
          first.plus(1, length).atStartOfDay(ZoneOffset.UTC).toInstant());
    }
  }

  /** A year, a month or a day in UTC, or a second with its zone. */
  private static Span period(String value) {
    try {
      return switch (value.length()) {
        case 4 -> Span.of(LocalDate.parse(value + "-01-01"), ChronoUnit.YEARS);
        case 7 -> Span.of(LocalDate.parse(value + "-01"), ChronoUnit.MONTHS);
        case 10 -> Span.of(LocalDate.parse(value), ChronoUnit.DAYS);
        default -> {
          Instant time = OffsetDateTime.parse(value).toInstant();
          yield new Span(time, time.plusSeconds(1));
        }
      };
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("expected a date such as 2024-03-01, 2024-03 or 2024", e);
    }
  }

  private static long size(String value) {
    Matcher size = SIZE.matcher(value);
    if (!size.matches()) {
      throw new IllegalArgumentException("expected a size such as 2000, 500K or 2M");
    }
    return Long.parseLong(size.group(1))
        << (10 * List.of("", "k", "m").indexOf(size.group(2).toLowerCase(Locale.ROOT)));
  }
}
