package io.casemap.sieve.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.internal.CharacterUnit;
import io.casemap.internal.Glob;
import io.casemap.internal.Utf8;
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
  public static final Alphabet OCTETS = new Alphabet(Collation.OCTET, text -> text);

  private static final Glob ONE_CHARACTER = new Glob("?", Utf8::encode);
  private static final int FIRST_MARK = 0x300;
  private static final int END_OF_MAPPED_PLANES = 0x30000;
  private static final Map<Collation, Map<String, List<Integer>>> SOURCES =
      new ConcurrentHashMap<>();

  /** If not, a character is a code point, and POSIX classes hold only ASCII. */
  boolean isUnicode() {
    return !collation.equals(Collation.OCTET) && !collation.equals(Collation.ASCII_CASEMAP);
  }

  boolean ignoresCase() {
    return !collation.equals(Collation.OCTET);
  }

  String prepare(String text) {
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
