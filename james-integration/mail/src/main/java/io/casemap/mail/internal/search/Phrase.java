package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.TextKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A search string, for text as written and for text as shown. Immutable. */
final class Phrase {
  private static final int MOST_WORDS = 8;

  private final TextNeedle written;
  private final TextNeedle shown;
  private final boolean empty;

  /** The longest pieces of the phrase that no line end can fall into. */
  private final List<TextNeedle> words;

  private final boolean isOneWord;

  Phrase(Collation collation, String text) {
    written = new TextNeedle(collation, text);
    shown = new TextNeedle(collation, WhiteSpace.squeeze(text));
    empty = text.isEmpty();
    List<String> longest =
        words(text).stream()
            .sorted(Comparator.comparing(String::length).reversed())
            .limit(MOST_WORDS)
            .filter(word -> holdsTogether(word, text, collation))
            .toList();
    isOneWord = longest.equals(List.of(text));
    words = longest.stream().map(word -> new TextNeedle(collation, word)).toList();
  }

  /** A collation may join a word to what follows it, or turn it into what a line end can part. */
  private static boolean holdsTogether(String word, String text, Collation collation) {
    int[] key = new String(collation.key(word).octets(), UTF_8).codePoints().toArray();
    boolean unbreakable =
        WhiteSpace.isUnspaced(word.codePointAt(0))
            ? key.length == 1
            : IntStream.of(key).allMatch(Phrase::isOfSpacedWord);
    return unbreakable && collation.contains(text, word);
  }

  private static boolean isOfSpacedWord(int c) {
    return !WhiteSpace.isUnspaced(c) && (Character.isLetter(c) || WhiteSpace.mayBeMark(c));
  }

  /** Runs of letters with their marks; in a script without spaces, single letters. */
  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    for (int c : (text + " ").codePoints().toArray()) {
      boolean unspaced = WhiteSpace.isUnspaced(c);
      boolean mark =
          Character.getType(c) == Character.NON_SPACING_MARK
              || Character.getType(c) == Character.COMBINING_SPACING_MARK;
      boolean spaced = !unspaced && (Character.isLetter(c) || (mark && !word.isEmpty()));
      if (spaced) {
        word.appendCodePoint(c);
        continue;
      }
      // A Thai or kana mark could be reordered into the key of the word before it.
      if (!word.isEmpty() && (!unspaced || Character.isIdeographic(c))) {
        words.add(word.toString());
      }
      word.setLength(0);
      if (unspaced && Character.isIdeographic(c)) {
        words.add(Character.toString(c));
      }
    }
    return words;
  }

  boolean isEmpty() {
    return empty;
  }

  TextNeedle needle(boolean asShown) {
    return asShown ? shown : written;
  }

  /**
   * False if a text that lacks the phrase must also lack it with other white space. Null is a text
   * that was too long to keep.
   */
  boolean mayBeInRespaced(@Nullable TextKey text) {
    if (isOneWord || text == null) {
      return !isOneWord;
    }
    for (TextNeedle word : words) {
      if (!word.foundIn(text)) {
        return false;
      }
    }
    return true;
  }
}
