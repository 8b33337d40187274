package io.casemap.sieve.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.CharacterUnit;
import io.casemap.internal.search.Glob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * How a comparator prepares text, and what one character is in prepared text.
 *
 * @param first applied before the collation
 */
public record Alphabet(Collation collation, UnaryOperator<String> first) {
  public static final Alphabet OCTETS = of(Collation.OCTET);

  private static final Glob ONE_CHARACTER = new Glob("?", Utf8::encode);
  private static final int FIRST_MARK = 0x300;
  private static final int END_OF_MAPPED_PLANES = 0x30000;
  private static final Map<Collation, Map<String, List<Integer>>> SOURCES =
      new ConcurrentHashMap<>();

  public static Alphabet of(Collation collation) {
    return new Alphabet(collation, text -> text);
  }

  /**
   * False for i;octet and i;ascii-casemap, under which a character is one code point and POSIX
   * classes hold only ASCII.
   */
  public boolean isUnicode() {
    return !collation.equals(Collation.OCTET) && !collation.equals(Collation.ASCII_CASEMAP);
  }

  boolean ignoresCase() {
    return !collation.equals(Collation.OCTET);
  }

  public String prepare(String text) {
    return new String(collation.key(first.apply(text)).octets(), UTF_8);
  }

  /** Whether the code point at {@code index} belongs to the character before, as for "?". */
  boolean continuesAt(String text, int index) {
    if (index == 0 || index >= text.length() || text.charAt(index) < FIRST_MARK || !isUnicode()) {
      return false;
    }
    String pair =
        text.substring(text.offsetByCodePoints(index, -1), text.offsetByCodePoints(index, 1));
    return ONE_CHARACTER.matches(Utf8.encode(pair), CharacterUnit.BASE_WITH_MARKS);
  }

  int endOfCharacter(String text, int start) {
    int end = start;
    do {
      end += Character.charCount(text.codePointAt(end));
    } while (continuesAt(text, end));
    return end;
  }

  /**
   * Maps an index in a text's key to an index in the text. An index inside a character moves to
   * that character's end.
   */
  public int indexInText(String text, String key, int index) {
    int inKey = continuesAt(key, index) ? endOfCharacter(key, index) : index;
    if (inKey == 0) {
      return 0;
    }
    // Also step over the characters after it that the collation ignores.
    int reached = keyLengthOf(text, longestStartWithin(text, inKey - 1) + 1);
    return text.offsetByCodePoints(0, longestStartWithin(text, reached));
  }

  /** The most code points from the text's start whose key is no longer than this. */
  private int longestStartWithin(String text, int keyLength) {
    int low = 0;
    int high = text.codePointCount(0, text.length());
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (keyLengthOf(text, middle) <= keyLength) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private int keyLengthOf(String text, int codePoints) {
    return prepare(text.substring(0, text.offsetByCodePoints(0, codePoints))).length();
  }

  /** The code points that are changed into this prepared text. */
  List<Integer> sourcesOf(String prepared) {
    return SOURCES
        .computeIfAbsent(collation, same -> findSources())
        .getOrDefault(prepared, List.of());
  }

  private Map<String, List<Integer>> findSources() {
    Map<String, List<Integer>> sources = new HashMap<>();
    for (int c = 0; c < (isUnicode() ? END_OF_MAPPED_PLANES : 0x80); c++) {
      String text = Character.toString(c);
      String prepared = Utf8.isSurrogate(c) ? text : prepare(text);
      if (!prepared.equals(text)) {
        sources.computeIfAbsent(prepared, none -> new ArrayList<>(1)).add(c);
      }
    }
    return sources;
  }
}
