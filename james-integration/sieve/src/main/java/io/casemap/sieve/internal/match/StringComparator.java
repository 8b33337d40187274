package io.casemap.sieve.internal.match;

import io.casemap.Collation;
import io.casemap.internal.CharacterUnit;
import io.casemap.internal.Glob;
import io.casemap.internal.Utf8;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.exception.FeatureException;

/**
 * A collation in jSieve's terms, with the ordering that jSieve's interface lacks.
 *
 * @param first applied to both strings before the collation
 */
record StringComparator(Collation collation, UnaryOperator<String> first, Wildcards wildcards)
    implements Comparator {
  /** How :matches reads its pattern. */
  enum Wildcards {
    /** By the collation's own rule. */
    COLLATION,
    /** "?" is one code point. */
    CODE_POINTS,
    /** As jSieve's regular expression: the same, but no wildcard matches a line end. */
    CODE_POINTS_WITHIN_LINES
  }

  private static final Pattern LINE_END = Pattern.compile("[\n\r\u0085\u2028\u2029]");

  int order(String value, String key) {
    return collation.compare(first.apply(value), first.apply(key));
  }

  @Override
  public boolean equals(String value, String key) {
    return order(value, key) == 0;
  }

  @Override
  public boolean contains(String value, String key) throws FeatureException {
    requireSubstring();
    return collation.contains(first.apply(value), first.apply(key));
  }

  @Override
  public boolean matches(String value, String pattern) throws FeatureException {
    requireSubstring();
    return switch (wildcards) {
      case COLLATION -> collation.wildcard(pattern).matches(value);
      case CODE_POINTS -> matchesByCodePoint(first.apply(value), first.apply(pattern));
      case CODE_POINTS_WITHIN_LINES -> matchesLineByLine(first.apply(value), first.apply(pattern));
    };
  }

  StringComparator acrossLines() {
    return wildcards == Wildcards.COLLATION
        ? this
        : new StringComparator(collation, first, Wildcards.CODE_POINTS);
  }

  private void requireSubstring() throws FeatureException {
    if (!collation.supportsSubstring()) {
      throw new FeatureException(
          collation + " has no substring operation for :contains or :matches");
    }
  }

  private static boolean matchesLineByLine(String value, String pattern) {
    if (!lineEnds(value).equals(lineEnds(pattern))) {
      return false;
    }
    String[] values = LINE_END.split(value, -1);
    String[] patterns = LINE_END.split(pattern, -1);
    return IntStream.range(0, values.length)
        .allMatch(i -> matchesByCodePoint(values[i], patterns[i]));
  }

  private static boolean matchesByCodePoint(String value, String pattern) {
    return new Glob(pattern, Utf8::encode).matches(Utf8.encode(value), CharacterUnit.CODE_POINT);
  }

  private static String lineEnds(String text) {
    return LINE_END.matcher(text).results().map(MatchResult::group).collect(Collectors.joining());
  }
}
