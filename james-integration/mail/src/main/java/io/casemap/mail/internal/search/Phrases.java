package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.WhiteSpace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Search strings, compiled for body text as written and as shown. The search of a text as written
 * also looks for a few words of each phrase, which tell whether it is worth making the text as
 * shown. Immutable.
 */
final class Phrases {
  private static final int MOST_WORDS = 3;

  private final Collation collation;
  private final TextNeedles written;
  private final TextNeedles shown;
  private final BitSet empty = new BitSet();

  /** The phrases that other white space can make or break: all but single words. */
  private final BitSet spaced = new BitSet();

  /** For each of those, the indexes in {@link #written} of its longest unbreakable words. */
  private final int[][] words;

  Phrases(Collation collation, List<String> texts) {
    this.collation = collation;
    words = new int[texts.size()][];
    List<String> sought = new ArrayList<>(texts);
    Map<String, Integer> wordIndexes = new HashMap<>();
    for (int phrase = 0; phrase < texts.size(); phrase++) {
      String text = texts.get(phrase);
      List<String> longest = longestWords(text, collation);
      empty.set(phrase, text.isEmpty());
      spaced.set(phrase, !longest.equals(List.of(text)));
      words[phrase] = new int[spaced.get(phrase) ? longest.size() : 0];
      for (int i = 0; i < words[phrase].length; i++) {
        words[phrase][i] = wordIndexes.computeIfAbsent(longest.get(i), word -> sought.size());
        if (words[phrase][i] == sought.size()) {
          sought.add(longest.get(i));
        }
      }
    }
    written = new TextNeedles(collation, sought);
    List<String> squeezed = texts.stream().map(WhiteSpace::squeeze).toList();
    shown = squeezed.equals(texts) ? written : new TextNeedles(collation, squeezed);
  }

  private static List<String> longestWords(String text, Collation collation) {
    return words(text).stream()
        .distinct()
        .sorted(Comparator.comparing(String::length).reversed())
        .limit(MOST_WORDS)
        .filter(word -> holdsTogether(word, text, collation))
        .toList();
  }

  /**
   * Whether every match of the phrase has this word unbroken. It may not, since a collation can
   * join a word to what follows it, or map it to characters that a line end can part.
   */
  private static boolean holdsTogether(String word, String text, Collation collation) {
    int[] key = new String(collation.key(word).octets(), UTF_8).codePoints().toArray();
    boolean unbreakable =
        WhiteSpace.isUnspaced(word.codePointAt(0))
            ? key.length == 1
            : IntStream.of(key).allMatch(Phrases::isOfSpacedWord);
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

  /** The indexes of the empty phrases. */
  BitSet empty() {
    return (BitSet) empty.clone();
  }

  /** The indexes of the other phrases. */
  BitSet notEmpty() {
    BitSet others = empty();
    others.flip(0, words.length);
    return others;
  }

  /** Its first indexes are those of the phrases. Any further ones are words. */
  TextNeedles needles(boolean asShown) {
    return asShown ? shown : written;
  }

  /** Tells whether the collation ignores marks, so that a word can have them in it unseen. */
  boolean dropsMarks() {
    return collation.equals(Collation.LOOSE) || collation.equals(Collation.LOOSE.reversed());
  }

  /**
   * False if a text that lacks these phrases must also lack them with other white space.
   *
   * @param inWritten what was found in the text as written, or null if that is not known yet
   */
  boolean mayBeInSqueezed(BitSet phrases, @Nullable BitSet inWritten) {
    for (int i = spaced.nextSetBit(0); i >= 0; i = spaced.nextSetBit(i + 1)) {
      if (phrases.get(i) && (inWritten == null || hasAll(inWritten, words[i]))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasAll(BitSet found, int[] indexes) {
    for (int index : indexes) {
      if (!found.get(index)) {
        return false;
      }
    }
    return true;
  }
}
