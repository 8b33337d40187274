package io.casemap.mail;

import io.casemap.Collation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One step of a sort order.
 *
 * <pre>{@code
 * SortCriterion.parse("SUBJECT REVERSE DATE")
 *     .equals(List.of(SortKey.SUBJECT.ascending(), SortKey.DATE.descending()));  // true
 * }</pre>
 *
 * @param key what is compared
 * @param reverse whether the greatest comes first
 */
public record SortCriterion(SortKey key, boolean reverse) {
  private static final String REVERSE = "REVERSE";

  /**
   * Reads criteria as IMAP's SORT command writes them, without the parentheses, in any case.
   *
   * @throws IllegalArgumentException if the text is not one or more criteria
   */
  public static List<SortCriterion> parse(String criteria) {
    List<SortCriterion> result = new ArrayList<>();
    Iterator<String> words = List.of(criteria.trim().split(" +", -1)).iterator();
    while (words.hasNext()) {
      String word = words.next();
      boolean reverse = is(REVERSE, word) && words.hasNext();
      result.add(new SortCriterion(keyNamed(reverse ? words.next() : word), reverse));
    }
    return List.copyOf(result);
  }

  private static SortKey keyNamed(String word) {
    return Stream.of(SortKey.values())
        .filter(key -> is(key.name(), word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected a sort key, optionally after REVERSE: one of "
                        + Arrays.toString(SortKey.values())));
  }

  private static boolean is(String keyword, String word) {
    return Collation.ASCII_CASEMAP.equal(keyword, word);
  }

  /** Returns the criterion as {@link #parse} reads it. */
  @Override
  public String toString() {
    return reverse ? REVERSE + " " + key : key.name();
  }
}
