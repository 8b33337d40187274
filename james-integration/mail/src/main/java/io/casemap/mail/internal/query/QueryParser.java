package io.casemap.mail.internal.query;

import io.casemap.mail.QuerySyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fields and operators, as a layer above the {@link SearchBox}. As in Gmail, OR binds more tightly
 * than a space: "a b OR c" is "a (b OR c)".
 */
public final class QueryParser {
  private static final int DEEPEST = 100;
  private static final Pattern FIELD = Pattern.compile("([A-Za-z][\\w-]*+):");
  private static final Pattern HEADER_NAME = Pattern.compile("([!-'*-9;<>-~]++)(=?)");

  /** Text that only looks like a field: a URL, a path, a time, a reply prefix or a C++ name. */
  private static final Pattern NO_FIELD =
      Pattern.compile(
          "(?i)(mailto|tel|sips?|sms|xmpp|urn|news|geo|data|magnet|[cm]id|doi|localhost|re|fwd?):"
              + "|[^:]++:[/\\\\:]|[^:]*\\d:\\d");

  /** What people type for an operator, in lower case. */
  private static final Map<String, String> ALMOST_OPERATORS =
      Map.of("or", "OR", "|", "OR", "||", "OR", "and", "AND", "&&", "AND", "not", "NOT");

  /** Makes the key for a word. It refuses one with an IllegalArgumentException. */
  private interface KeyMaker extends Function<String, Condition> {}

  private final String typed;

  /** The syntax is read from this form, which has the same indexes. */
  private final String text;

  private final SearchBox box;
  private final boolean strict;
  private int position;
  private int depth;

  private QueryParser(String typed, boolean strict) {
    this.typed = typed;
    this.text = QueryFields.plainForm(typed);
    this.box = new SearchBox(typed);
    this.strict = strict;
  }

  /** For a search box, which must take "do not reply": what is not quite syntax is a word. */
  public static Condition parse(String text) {
    return new QueryParser(text, false).query();
  }

  /** For a command, which refuses what may have been meant as syntax, and gives both spellings. */
  public static Condition parseStrictly(String text) {
    return new QueryParser(text, true).query();
  }

  private Condition query() {
    Condition query = conjunction(Condition::anywhere);
    if (position < text.length()) {
      throw new QuerySyntaxException("this bracket closes nothing", position);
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
    return endsGroup(position);
  }

  private boolean endsGroup(int index) {
    return index == text.length() || text.charAt(index) == ')';
  }

  /** The text from here on, as far as an operator could reach. */
  private String token() {
    int end = position;
    while (end - position < 4 && !box.endsOperator(end)) {
      end++;
    }
    return text.substring(position, end);
  }

  private boolean acceptOperator(String name) {
    if (atEndOfGroup()) {
      return false;
    }
    int start = position;
    String token = token();
    boolean isLast = endsGroup(box.skipSpace(start + token.length()));
    if (!token.equals(name)) {
      if (strict && !isLast && name.equals(ALMOST_OPERATORS.get(token.toLowerCase(Locale.ROOT)))) {
        throw ambiguous(name + " for the operator", token, start);
      }
      return false;
    }
    if (isLast) {
      throw new QuerySyntaxException(name + " needs something after it", start);
    }
    position = box.skipSpace(start + name.length());
    return true;
  }

  private static QuerySyntaxException ambiguous(String asSyntax, String word, int index) {
    return new QuerySyntaxException(
        "write " + asSyntax + ", or " + QueryText.inQuotes(word) + " to look for that text", index);
  }

  private Condition operand(KeyMaker maker) {
    int start = position;
    if (token().equals("OR") || token().equals("AND")) {
      throw new QuerySyntaxException("OR and AND need something before them", start);
    }
    if (++depth > DEEPEST) {
      throw new QuerySyntaxException("it is nested more than " + DEEPEST + " deep", start);
    }
    char sign = box.endsWord(start + 1) || endsGroup(start + 1) ? ' ' : text.charAt(start);
    if (strict && sign == '!' && Character.isLetter(text.codePointAt(start + 1))) {
      throw ambiguous("-" + wordAt(start + 1) + " to leave it out", wordAt(start), start);
    }
    position += sign == '-' || sign == '+' ? 1 : 0;
    Condition operand =
        sign == '-' || acceptOperator("NOT")
            ? new Condition.Not(operand(maker))
            : fieldOrValue(maker);
    depth--;
    return operand;
  }

  private Condition fieldOrValue(KeyMaker maker) {
    int start = position;
    Matcher field = FIELD.matcher(text).region(start, text.length());
    if (!field.lookingAt() || text.startsWith("//", field.end())) {
      return value(maker);
    }
    String name = field.group(1).toLowerCase(Locale.ROOT);
    boolean bare = box.endsWord(field.end()) || endsGroup(field.end());
    if (!QueryFields.NAMES.contains(name)) {
      // Even a search box refuses what looks like one of our fields, mistyped.
      boolean refuses = strict || typed.substring(start, field.end()).matches("[A-Za-z]{2,20}:");
      if (refuses && !bare && !NO_FIELD.matcher(text).region(start, text.length()).lookingAt()) {
        throw unknownField(name, start, field.end());
      }
      return value(maker);
    }
    if (bare) {
      throw new QuerySyntaxException(name + ": needs a value, with no space before it", start);
    }
    position = field.end();
    return name.equals("header") ? header() : value(word -> QueryFields.key(name, word));
  }

  private QuerySyntaxException unknownField(String name, int start, int valueStart) {
    int end = box.phraseAt(valueStart).map(SearchBox.Term::end).orElse(endOfWord(valueStart));
    String likely = QueryFields.likelyMeant(name, typed.substring(valueStart, end));
    return new QuerySyntaxException(
        String.format(
            Locale.ROOT,
            "there is no field %s:, so write %s for a field, or %s to look for that text. The fields are %s",
            name,
            likely,
            QueryText.inQuotes(typed.substring(start, end)),
            String.join(", ", QueryFields.NAMES)),
        start);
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

  private SearchBox.Term word() {
    SearchBox.Term word = box.word(position, endOfWord(position));
    if (strict && hasUnmatchedQuote(word)) {
      String rest = typed.substring(position + 1).strip();
      throw ambiguous(
          SearchBox.opensPhrase(word.text().charAt(0))
              ? QueryText.inQuotes(rest) + " for the phrase"
              : "a quote before the phrase too",
          word.text(),
          position);
    }
    return word;
  }

  /** Not so the apostrophe of '90s or students', nor the inches of 27". */
  private boolean hasUnmatchedQuote(SearchBox.Term term) {
    String word = term.text();
    if (word.isEmpty()) {
      return false;
    }
    int last = word.length() - 1;
    if (SearchBox.APOSTROPHES.indexOf(word.charAt(0)) >= 0) {
      return last > 0
          && Character.isLetter(word.charAt(1))
          && !endsGroup(box.skipSpace(term.end()));
    }
    return SearchBox.opensPhrase(word.charAt(0))
        || (SearchBox.closesPhrase(word.charAt(last))
            && SearchBox.APOSTROPHES.indexOf(word.charAt(last)) < 0
            && !(last > 0 && Character.isDigit(word.charAt(last - 1)))
            && word.chars().limit(last).noneMatch(c -> c != '\'' && SearchBox.opensPhrase(c)));
  }

  private String wordAt(int start) {
    return typed.substring(start, endOfWord(start));
  }

  /** Brackets that open and close inside a word belong to it, as in "scan(1).pdf". */
  private int endOfWord(int start) {
    int end = start;
    for (int open = 0; !box.endsWord(end) && (open > 0 || text.charAt(end) != ')'); end++) {
      open += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
    }
    return end;
  }
}
