package io.casemap.sieve;

import io.casemap.Collation;
import org.apache.jsieve.comparators.Comparator;

/**
 * {@code i;unicode-casemap} as a plain jSieve comparator, to register yourself.
 *
 * <pre>{@code
 * configuration.getComparatorMap()
 *     .put("i;unicode-casemap", UnicodeCasemapComparator.class.getName());
 * }</pre>
 *
 * <p>jSieve 0.8 forgets a required comparator when it enters a script's first block, so only the
 * first rule can use this one. It also decodes headers its own way. {@link CasemapSieve} has
 * neither limit.
 */
public final class UnicodeCasemapComparator implements Comparator {
  /** Called by jSieve. */
  public UnicodeCasemapComparator() {}

  @Override
  public boolean equals(String value, String key) {
    return Collation.UNICODE_CASEMAP.equal(value, key);
  }

  @Override
  public boolean contains(String value, String key) {
    return Collation.UNICODE_CASEMAP.contains(value, key);
  }

  @Override
  public boolean matches(String value, String pattern) {
    return Collation.UNICODE_CASEMAP.wildcard(pattern).matches(value);
  }
}
