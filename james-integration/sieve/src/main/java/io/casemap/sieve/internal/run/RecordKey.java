package io.casemap.sieve.internal.run;

import io.casemap.internal.Sha256;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The key under which a host records a vacation reply or a message's id. Stored keys depend on it.
 */
public final class RecordKey {
  private RecordKey() {}

  /** 64 hex digits, which differ for any two lists. */
  public static String of(List<Optional<String>> parts) {
    return Sha256.hexOf(
        parts.stream()
            .map(part -> part.map(text -> text.length() + ":" + text).orElse("-"))
            .collect(Collectors.joining()));
  }
}
