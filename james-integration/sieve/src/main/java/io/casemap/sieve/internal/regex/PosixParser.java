package io.casemap.sieve.internal.regex;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an extended regular expression into a {@link Template}. re2j's own parser would see the
 * pattern either unprepared, or with "＊" already turned into "*"; and its dialect is Perl's.
 */
final class PosixParser {
  private static final int DEEPEST = 50;
  private static final int MOST_REPEATS = 1000;

  /** With each repeat written out, which is what re2j does. */
  private static final int MOST_ITEMS = 10_000;

  private static final String QUANTIFIERS = "*+?{";
  private static final Pattern BOUNDS = Pattern.compile("\\{(?=[\\d,])(\\d{0,5})(,(\\d{0,5}))?}");

  private final String pattern;
  private final Template template;
  private final Alphabet alphabet;
  private int position;
  private int depth;
  private long items;

  PosixParser(String pattern, Template template) {
    this.pattern = pattern;
    this.template = template;
    this.alphabet = template.alphabet();
  }

  /**
   * Parses to the end, or to the ")" of the open group. Adds to {@code needed} the literals that
   * every match contains.
   */
  String parse(Literals needed) {
    StringBuilder source = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    while (position < pattern.length() && !(depth > 0 && isAt(")"))) {
      String character = literalCharacter();
      if (!character.isEmpty() && !isAt(QUANTIFIERS)) {
        literal.append(character);
        continue;
      }
      source.append(neededLiteral(literal.toString(), needed));
      literal.setLength(0);
      long before = items;
      source.append(character.isEmpty() ? special(needed) : repeated(literal(character), before));
    }
    return source.append(neededLiteral(literal.toString(), needed)).toString();
  }

  long items() {
    return items;
  }

  /** Takes the next character with its marks, or returns "" at an operator or a class. */
  private String literalCharacter() {
    if (isAt("|(^$.[" + QUANTIFIERS)) {
      return "";
    }
    if (isAt("\\")) {
      if (position + 1 == pattern.length()) {
        throw new ScriptException("it ends with a backslash");
      }
      if ("bB<>dDsSwW123456789".indexOf(pattern.charAt(position + 1)) >= 0) {
        return "";
      }
      position++;
    }
    return character();
  }

  private String special(Literals needed) {
    long before = items;
    count(1);
    char c = pattern.charAt(position++);
    return switch (c) {
      case '|' -> {
        needed.startAlternative();
        yield "|";
      }
      case '^' -> "\\A";
      case '$' -> "\\z";
      case '(' -> repeated(group(needed), before);
      case '.' -> repeated(new CharacterSet(alphabet, true), before);
      case '[' -> repeated(bracket(), before);
      case '\\' -> escape(pattern.charAt(position++), before);
      default -> throw new ScriptException("there is nothing for " + c + " to repeat");
    };
  }

  /** POSIX leaves these undefined, but scripts use them. */
  private String escape(char letter, long before) {
    boolean negated = Character.isUpperCase(letter);
    return switch (letter) {
      case 'b', 'B', '<', '>' -> template.wordEdge(!negated);
      case 'w', 'W' -> repeated(CharacterSet.word(alphabet, negated), before);
      case 's', 'S', 'd', 'D' -> {
        CharacterSet set = new CharacterSet(alphabet, negated);
        set.addClass(letter == 's' || letter == 'S' ? "space" : "digit");
        yield repeated(set, before);
      }
      default -> throw new ScriptException("back references are not supported");
    };
  }

  private String group(Literals needed) {
    if (++depth > DEEPEST) {
      throw new ScriptException("groups are nested more than " + DEEPEST + " deep");
    }
    Literals inside = new Literals();
    String source = template.openGroup() + parse(inside) + ")";
    if (!skip(")")) {
      throw new ScriptException("a ( has no )");
    }
    depth--;
    if (!isAt(QUANTIFIERS)) {
      needed.require(inside);
    }
    return source;
  }

  /** "cafe.*" goes on after the accent of café, as "cafe*" does in :matches. */
  private String repeated(CharacterSet set, long before) {
    String rest = set.isNegated() && isAt("*") ? Template.REST_OF_CHARACTER : "";
    count(set.longMembers().stream().mapToInt(String::length).sum());
    return rest + repeated(template.oneOf(set), before);
  }

  private String repeated(String item, long before) {
    String source = item;
    for (int stacked = 1; isAt(QUANTIFIERS); stacked++) {
      if (stacked > DEEPEST) {
        throw new ScriptException("it is too complex");
      }
      count(1);
      String quantifier =
          isAt("{") ? bounds(items - before) : String.valueOf(pattern.charAt(position++));
      source = "(?:" + source + ")" + quantifier;
    }
    return source;
  }

  private String bounds(long size) {
    Matcher bounds = BOUNDS.matcher(pattern).region(position, pattern.length());
    if (!bounds.lookingAt()) {
      throw new ScriptException("a { must start {n}, {n,} or {n,m}");
    }
    position = bounds.end();
    int least = Integer.parseInt("0" + bounds.group(1));
    boolean open = "".equals(bounds.group(3));
    int most = open || bounds.group(2) == null ? least : Integer.parseInt(bounds.group(3));
    if (least > most || most > MOST_REPEATS) {
      throw new ScriptException("in {n,m}, n is at most m, and m at most " + MOST_REPEATS);
    }
    count(size * Math.max(0, most - 1));
    return "{" + least + "," + (open ? "" : most) + "}";
  }

  private CharacterSet bracket() {
    CharacterSet set = new CharacterSet(alphabet, skip("^"));
    do {
      if (skip("[:")) {
        set.addClass(upTo(":]"));
        continue;
      }
      String first = member();
      if (!pattern.startsWith("-]", position) && skip("-")) {
        addRange(set, first, member());
      } else {
        set.add(first);
      }
    } while (!skip("]"));
    return set;
  }

  /**
   * In brackets a backslash is itself. What is equivalent to a character is up to the collation.
   */
  private String member() {
    if (position == pattern.length()) {
      throw new ScriptException("a [ has no ]");
    }
    String member = skip("[=") ? upTo("=]") : skip("[.") ? upTo(".]") : character();
    if (member.isEmpty() || alphabet.endOfCharacter(member, 0) < member.length()) {
      throw new ScriptException("[= =] and [. .] take one character");
    }
    return member;
  }

  /** Where case is ignored, people write [a-Z], and glibc takes it. */
  private void addRange(CharacterSet set, String first, String last) {
    int start = codePointOf(first);
    int end = codePointOf(last);
    if (start > end && alphabet.ignoresCase() && start < 0x80) {
      start = Character.toUpperCase(start);
    }
    if (start > end) {
      throw new ScriptException("the range " + first + "-" + last + " runs backwards");
    }
    set.addRange(start, end);
  }

  private static int codePointOf(String character) {
    boolean single = character.codePointCount(0, character.length()) == 1;
    return (single ? character : Normalizer.normalize(character, Normalizer.Form.NFC))
        .codePointAt(0);
  }

  private String neededLiteral(String text, Literals needed) {
    needed.require(alphabet.prepare(text));
    return literal(text);
  }

  private String literal(String text) {
    String prepared = alphabet.prepare(text);
    count(prepared.length());
    return template.literal(prepared);
  }

  private void count(long more) {
    items += more;
    if (items > MOST_ITEMS) {
      throw new ScriptException(
          "with its repeats written out, it has over " + MOST_ITEMS + " items");
    }
  }

  private String character() {
    int start = position;
    position = alphabet.endOfCharacter(pattern, start);
    return pattern.substring(start, position);
  }

  private String upTo(String end) {
    int start = position;
    int found = pattern.indexOf(end, start);
    if (found < 0) {
      throw new ScriptException("a " + end + " is missing");
    }
    position = found + end.length();
    return pattern.substring(start, found);
  }

  private boolean isAt(String characters) {
    return position < pattern.length() && characters.indexOf(pattern.charAt(position)) >= 0;
  }

  private boolean skip(String text) {
    boolean found = pattern.startsWith(text, position);
    position += found ? text.length() : 0;
    return found;
  }
}
