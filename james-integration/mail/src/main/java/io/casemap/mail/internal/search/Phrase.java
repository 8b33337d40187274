package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.TextKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
    List<String> all = words(text).stream().filter(word -> !collation.contains(word, " ")).toList();
    isOneWord = all.equals(List.of(text));
    words =
        all.stream()
            .sorted(Comparator.comparing(String::length).reversed())
            .limit(MOST_WORDS)
            .map(word -> new TextNeedle(collation, word))
            .toList();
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
      // Only an ideograph is sure to be one character in the key too.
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
