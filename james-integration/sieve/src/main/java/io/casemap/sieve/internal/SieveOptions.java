package io.casemap.sieve.internal;

import io.casemap.Collation;
import java.util.Optional;

/**
 * What an admin can set about the language.
 *
 * @param patternLength the longest pattern of :matches or :regex
 * @param defaultComparator for tests that name none; without it they keep jSieve's answers
 */
public record SieveOptions(int patternLength, Optional<Collation> defaultComparator) {
  public static final SieveOptions DEFAULT = new SieveOptions(2048, Optional.empty());

  public SieveOptions {
    Collation collation = defaultComparator.orElse(Collation.ASCII_CASEMAP);
    if (!Collation.matching("*").contains(collation) || !collation.supportsSubstring()) {
      throw new IllegalArgumentException(
          "a default comparator needs a substring operation, and cannot be reversed");
    }
  }

  public static SieveOptions withDefault(Optional<Collation> comparator) {
    return new SieveOptions(DEFAULT.patternLength, comparator);
  }
}
