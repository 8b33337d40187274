package io.casemap.sieve.internal.regex;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prepared text as re2j sees it. A literal matches code points, but [^é] must refuse a base with
 * its marks as a whole, and re2j cannot look ahead. So each code point gets a cell with a tag
 * before it. A character's first tag says which of the pattern's sets hold it. Tags are low
 * surrogates, which no text has alone. If the pattern asks for edges of words, each cell is padded
 * with "w" or a space, for re2j's \b, which only knows ASCII.
 */
final class Cells {
  static final char INSIDE = 0xDC00;
  static final char FIRST_TAG = 0xDC01;
  static final char LAST_TAG = 0xDFFD;

  private final Template template;
  private final String text;
  private final String key;
  private final StringBuilder cells = new StringBuilder();
  private final List<BitSet> kinds;

  /** The cells of each character of ASCII, and their kinds. Most texts need no others. */
  record Ascii(String cells, List<BitSet> kinds) {
    static Ascii of(Template template) {
      Cells all = new Cells(template, "", "", List.of());
      String cells =
          IntStream.range(0, 0x80)
              .mapToObj(c -> all.cellsOf(Character.toString(c)))
              .collect(Collectors.joining());
      return new Ascii(cells, List.copyOf(all.kinds));
    }
  }

  private Cells(Template template, String text, String key, List<BitSet> kinds) {
    this.template = template;
    this.text = text;
    this.key = key;
    this.kinds = new ArrayList<>(kinds);
  }

  Cells(Template template, Ascii ascii, String text, String key, MatchClock clock) {
    this(template, text, key, ascii.kinds);
    Map<String, String> known = new HashMap<>();
    int width = width();
    int start = 0;
    while (start < key.length()) {
      int end = template.alphabet().endOfCharacter(key, start);
      char first = key.charAt(start);
      if (end == start + 1 && first < 0x80) {
        cells.append(ascii.cells, first * width, (first + 1) * width);
      } else {
        cells.append(known.computeIfAbsent(key.substring(start, end), this::cellsOf));
      }
      clock.tick();
      start = end;
    }
  }

  CharSequence chars() {
    return cells;
  }

  List<BitSet> kinds() {
    return kinds;
  }

  /** The original text between two indexes of {@link #chars}. */
  String original(int start, int end) {
    return text.substring(indexInText(start), indexInText(end));
  }

  private String cellsOf(String character) {
    CharacterSet word = template.wordCharacters();
    String padding = word == null ? "" : word.contains(character) ? "w" : " ";
    StringBuilder made = new StringBuilder();
    for (int codePoint : character.codePoints().toArray()) {
      char tag = made.isEmpty() ? tagOf(character) : INSIDE;
      made.append(padding).append(tag).appendCodePoint(codePoint).append(padding);
    }
    return made.toString();
  }

  private char tagOf(String character) {
    BitSet kind = new BitSet();
    for (int i = 0; i < template.sets().size(); i++) {
      kind.set(i, template.sets().get(i).contains(character));
    }
    if (!kinds.contains(kind)) {
      kinds.add(kind);
    }
    if (kinds.size() > LAST_TAG - INSIDE) {
      throw ScriptException.tooCostly("a regular expression has too many different brackets");
    }
    return (char) (FIRST_TAG + kinds.indexOf(kind));
  }

  /** The code points in a cell. */
  private int width() {
    return template.wordCharacters() == null ? 2 : 4;
  }

  private int indexInText(int index) {
    return template
        .alphabet()
        .indexInText(
            text, key, key.offsetByCodePoints(0, cells.codePointCount(0, index) / width()));
  }
}
