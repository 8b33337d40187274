package io.casemap.sieve.internal.regex;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a dot or a bracket expression matches: whole characters of prepared text. */
final class CharacterSet {
  private static final int PUNCTUATION_AND_SYMBOLS =
      IntStream.rangeClosed(Character.DASH_PUNCTUATION, Character.FINAL_QUOTE_PUNCTUATION)
          .map(type -> 1 << type)
          .sum();

  private final Alphabet alphabet;
  private final boolean negated;
  private final Set<String> members = new LinkedHashSet<>();
  private final List<IntPredicate> ranges = new ArrayList<>();
  private final List<IntPredicate> classes = new ArrayList<>();

  CharacterSet(Alphabet alphabet, boolean negated) {
    this.alphabet = alphabet;
    this.negated = negated;
  }

  boolean isNegated() {
    return negated;
  }

  void add(String character) {
    members.add(alphabet.prepare(character));
  }

  void addRange(int first, int last) {
    ranges.add(c -> c >= first && c <= last);
  }

  void addClass(String name) {
    IntPredicate members = classNamed(name);
    classes.add(c -> (c < 0x80 || alphabet.isUnicode()) && members.test(c));
  }

  /** Members that are prepared into several characters, as ß is into "ss". */
  List<String> longMembers() {
    return members.stream()
        .filter(key -> !negated && !key.isEmpty() && alphabet.endOfCharacter(key, 0) < key.length())
        .toList();
  }

  boolean contains(String character) {
    int base = character.codePointAt(0);
    boolean listed =
        members.contains(character)
            || classes.stream().anyMatch(members -> members.test(base))
            || (character.length() == Character.charCount(base) && isInRange(base))
            || (!ranges.isEmpty()
                && alphabet.sourcesOf(character).stream().anyMatch(this::isInRange));
    return listed != negated;
  }

  private boolean isInRange(int codePoint) {
    return ranges.stream().anyMatch(range -> range.test(codePoint));
  }

  private IntPredicate classNamed(String name) {
    IntPredicate cased =
        c -> Character.isUpperCase(c) || Character.isLowerCase(c) || Character.isTitleCase(c);
    IntPredicate space = c -> Character.isSpaceChar(c) || (c >= '\t' && c <= '\r');
    return switch (name) {
      case "alpha" -> Character::isAlphabetic;
      case "digit" -> c -> c >= '0' && c <= '9';
      case "alnum" -> c -> Character.isAlphabetic(c) || Character.isDigit(c);
      case "xdigit" -> HexFormat::isHexDigit;
      case "upper" -> alphabet.ignoresCase() ? cased : Character::isUpperCase;
      case "lower" -> alphabet.ignoresCase() ? cased : Character::isLowerCase;
      case "space" -> space;
      case "blank" -> c -> c == '\t' || Character.getType(c) == Character.SPACE_SEPARATOR;
      case "cntrl" -> Character::isISOControl;
      case "print" -> c -> !Character.isISOControl(c);
      case "graph" -> c -> !Character.isISOControl(c) && !space.test(c);
      case "punct" -> c -> (PUNCTUATION_AND_SYMBOLS >> Character.getType(c) & 1) != 0;
      default -> throw new ScriptException("there is no class [:" + name + ":]");
    };
  }

  /** The characters of \w. */
  static CharacterSet word(Alphabet alphabet, boolean negated) {
    CharacterSet word = new CharacterSet(alphabet, negated);
    word.addClass("alnum");
    word.addRange('_', '_');
    return word;
  }
}
