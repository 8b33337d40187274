package io.casemap.sieve.internal.match;

import java.util.Locale;

/** The match types of RFC 5228 section 2.7.1, of the regex draft and of RFC 5231. */
public enum MatchType {
  IS,
  CONTAINS,
  MATCHES,
  REGEX,
  VALUE,
  COUNT;

  public static MatchType tagged(String tag) {
    return valueOf(tag.substring(1).toUpperCase(Locale.ROOT));
  }

  /** Whether it needs no extension. */
  public boolean isBasic() {
    return this == IS || this == CONTAINS || this == MATCHES;
  }

  /** Whether its keys are patterns, which set the match variables. */
  public boolean hasPatterns() {
    return this == MATCHES || this == REGEX;
  }

  boolean needsSubstring() {
    return this == CONTAINS || hasPatterns();
  }

  /** The tag. */
  @Override
  public String toString() {
    return ":" + name().toLowerCase(Locale.ROOT);
  }
}
