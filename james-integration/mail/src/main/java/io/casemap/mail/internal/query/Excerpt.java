package io.casemap.mail.internal.query;

import io.casemap.Needle;
import io.casemap.Needles;
import io.casemap.internal.Graphemes;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line from around a match.
 *
 * @param start where it starts in the whole text
 * @param matches positions in the line
 */
record Excerpt(int start, String line, List<Needle.Match> matches) {
  private static final int BEFORE = 40;
  private static final int AFTER = 80;

  /** A cut moves by at most this much to fall between two words. */
  private static final int LONGEST_WORD = 20;

  /**
   * Positions cost more memory than a search does, so they are worked out for a window at a time.
   */
  private static final int WINDOW = 4096;

  private static final Pattern BREAKS_A_LINE = Pattern.compile("[\\t-\\r\\x85\u2028\u2029]");

  /**
   * For each of the sought needles, all of which are in the text, an excerpt with its first match.
   */
  static Map<Integer, Excerpt> firstOfEach(
      String text, Needles needles, BitSet sought, int longestNeedle) {
    Map<Integer, Excerpt> excerpts = new HashMap<>();
    int overlap = 4 * longestNeedle + BEFORE;
    int step = WINDOW + overlap;
    for (int from = 0;
        from < text.length() && excerpts.size() < sought.cardinality();
        from += step) {
      int end = (int) Math.min(text.length(), (long) from + step + overlap);
      addFrom(
          text, Text.wholeChar(text, from), Text.wholeChar(text, end), needles, sought, excerpts);
    }
    // A match is longer than the overlap if it has many characters that the collation ignores.
    if (excerpts.size() < sought.cardinality()) {
      addFrom(text, 0, text.length(), needles, sought, excerpts);
    }
    return excerpts;
  }

  private static void addFrom(
      String text,
      int from,
      int to,
      Needles needles,
      BitSet sought,
      Map<Integer, Excerpt> excerpts) {
    String window = text.substring(from, to);
    if (needles.foundIn(window).stream()
        .noneMatch(needle -> sought.get(needle) && !excerpts.containsKey(needle))) {
      return;
    }
    int start = 0;
    int end = -1;
    Excerpt last = null;
    for (Needles.Match match : needles.matchesIn(window)) {
      if (sought.get(match.needle()) && !excerpts.containsKey(match.needle())) {
        if (last == null || from + match.end() > end) {
          start = startBefore(text, from + match.start());
          end = endAfter(text, from + match.end());
          last = of(text, start, end, needles, sought);
        }
        excerpts.put(match.needle(), last);
      }
    }
  }

  private static int startBefore(String text, int match) {
    int start = Math.max(0, match - BEFORE);
    int space = text.substring(start, Math.min(match, start + LONGEST_WORD)).indexOf(' ');
    start = start > 0 && space >= 0 ? start + space + 1 : Text.wholeChar(text, start);
    while (start < match && WhiteSpace.isSpace(text.charAt(start))) {
      start++;
    }
    return start;
  }

  private static int endAfter(String text, int match) {
    int end = Math.min(text.length(), match + AFTER);
    int from = Math.max(match, end - LONGEST_WORD);
    int space = text.substring(from, end).lastIndexOf(' ');
    end = end < text.length() && space >= 0 ? from + space : Text.wholeChar(text, end);
    while (end > match && WhiteSpace.isSpace(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  private static Excerpt of(String text, int start, int end, Needles needles, BitSet sought) {
    String passage = text.substring(start, end);
    String before = isBlank(text, 0, start) ? "" : "…";
    String after = isBlank(text, end, text.length()) ? "" : "…";
    return new Excerpt(
        start,
        before + BREAKS_A_LINE.matcher(passage).replaceAll(" ") + after,
        matchesIn(passage, needles, sought).stream()
            .map(
                match ->
                    new Needle.Match(
                        match.start() + before.length(), match.end() + before.length()))
            .toList());
  }

  private static boolean isBlank(String text, int from, int to) {
    return IntStream.range(from, to).allMatch(i -> WhiteSpace.isSpace(text.charAt(i)));
  }

  /** Matches are widened to whole characters, and those that touch or overlap become one. */
  static List<Needle.Match> matchesIn(String text, Needles needles, BitSet sought) {
    BitSet matched = new BitSet();
    Graphemes characters = new Graphemes(text);
    needles.matchesIn(text).stream()
        .filter(match -> sought.get(match.needle()))
        .forEach(
            match -> matched.set(characters.floor(match.start()), characters.ceiling(match.end())));
    List<Needle.Match> matches = new ArrayList<>();
    for (int start = matched.nextSetBit(0);
        start >= 0;
        start = matched.nextSetBit(matched.nextClearBit(start))) {
      matches.add(new Needle.Match(start, matched.nextClearBit(start)));
    }
    return matches;
  }
}
