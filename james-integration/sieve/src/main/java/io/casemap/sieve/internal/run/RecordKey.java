package io.casemap.sieve.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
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
    String counted =
        parts.stream()
            .map(part -> part.map(text -> text.length() + ":" + text).orElse("-"))
            .collect(Collectors.joining());
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(counted.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
