package io.casemap.sieve.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.jsieve.Argument;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.StringListArgument;
import org.apache.jsieve.TagArgument;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;

/** The arguments of a header, address, envelope or body test. Tags may come in any order. */
final class MatchArguments {
  static final Set<String> RELATIONAL_TYPES = Set.of(":value", ":count");

  private static final Set<String> PLAIN_TYPES = Set.of(":is", ":contains", ":matches");
  private static final List<String> ADDRESS_PARTS = List.of(":all", ":localpart", ":domain");

  /** For each test, the tags that choose what it looks at, the default first. */
  private static final Map<String, List<String>> SELECTORS =
      Map.of(
          "header",
          List.of(),
          "address",
          ADDRESS_PARTS,
          "envelope",
          ADDRESS_PARTS,
          "body",
          List.of(":text", ":raw", ":content"));

  private final Deque<Argument> unread;
  private final Set<String> given = new HashSet<>();
  private String comparator = Comparators.DEFAULT;
  private String matchType = ":is";
  private Relation relation = Relation.EQ;
  private String selector = "";
  private List<String> names = List.of();
  private List<String> keys = List.of();

  private MatchArguments(Arguments arguments) {
    unread = new ArrayDeque<>(arguments.getArgumentList());
  }

  static boolean isMatchTest(String name) {
    return SELECTORS.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** Takes the test's name in lower case. */
  static MatchArguments parse(String test, Arguments arguments, Language language)
      throws SieveException {
    MatchArguments parsed = new MatchArguments(arguments);
    parsed.readTags(requireNonNull(SELECTORS.get(test)));
    if (!test.equals("body")) {
      parsed.names = parsed.strings("a list of field names");
    }
    parsed.keys = parsed.strings("a list of keys");
    if (!parsed.unread.isEmpty() || arguments.hasTests()) {
      throw new SyntaxException("\"" + test + "\" has too many arguments");
    }
    parsed.checkComparator(language);
    return parsed;
  }

  private void readTags(List<String> selectors) throws SyntaxException {
    selector = selectors.isEmpty() ? "" : selectors.get(0);
    while (unread.peek() instanceof TagArgument argument) {
      String tag = argument.getTag();
      unread.remove();
      if (tag.equals(":comparator")) {
        once("comparator");
        comparator = string("a comparator name");
      } else if (PLAIN_TYPES.contains(tag) || RELATIONAL_TYPES.contains(tag)) {
        once("match type");
        matchType = tag;
        relation = isRelational() ? Relation.named(string("a relation")) : relation;
      } else if (selectors.contains(tag)) {
        once("of " + String.join(", ", selectors));
        selector = tag;
        names = tag.equals(":content") ? strings("a list of content types") : names;
      } else {
        throw new SyntaxException("unexpected tag " + tag);
      }
    }
  }

  private void checkComparator(Language language) throws SieveException {
    Object implementation = language.comparators().getComparator(comparator);
    if (implementation instanceof StringComparator known) {
      if (matchType.equals(":contains") || matchType.equals(":matches")) {
        known.requireSubstring();
      }
    } else if (isRelational()) {
      throw new SyntaxException(comparator + " has no ordering for " + matchType);
    }
    if (matchType.equals(":matches")
        && keys.stream().anyMatch(key -> key.length() > language.patternLength())) {
      throw new SyntaxException(
          "a pattern is longer than the limit of " + language.patternLength() + " characters");
    }
  }

  private void once(String what) throws SyntaxException {
    if (!given.add(what)) {
      throw new SyntaxException("more than one " + what);
    }
  }

  private String string(String expected) throws SyntaxException {
    List<String> strings = strings(expected);
    if (strings.size() != 1) {
      throw new SyntaxException("expected " + expected + ", not a list");
    }
    return strings.get(0);
  }

  private List<String> strings(String expected) throws SyntaxException {
    if (unread.poll() instanceof StringListArgument strings) {
      return strings.getList();
    }
    throw new SyntaxException("expected " + expected);
  }

  boolean isRelational() {
    return RELATIONAL_TYPES.contains(matchType);
  }

  boolean namesComparator() {
    return given.contains("comparator");
  }

  String comparator() {
    return comparator;
  }

  String matchType() {
    return matchType;
  }

  /** EQ for :is. */
  Relation relation() {
    return relation;
  }

  /** The address part, or the body transform. */
  String selector() {
    return selector;
  }

  /** The field names, or the content types. */
  List<String> names() {
    return names;
  }

  List<String> keys() {
    return keys;
  }
}
