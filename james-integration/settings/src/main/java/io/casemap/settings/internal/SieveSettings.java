package io.casemap.settings.internal;

import io.casemap.Collation;
import io.casemap.mail.internal.text.Profile;
import io.casemap.sieve.internal.SieveOptions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * The keys of casemap.properties for Sieve.
 *
 * @param globalScripts the folder of {@code include :global}, from James's working directory
 */
public record SieveSettings(SieveOptions language, int scriptOctets, Optional<Path> globalScripts) {
  private static final int MIB = 1 << 20;

  static SieveSettings take(UnreadKeys unread) {
    Optional<Collation> comparator = optional(unread, Profile.SIEVE_COMPARATOR, Values::comparator);
    return new SieveSettings(
        new SieveOptions(
            unread.limit("limit.sieve.pattern.length", SieveOptions.DEFAULT.patternLength(), MIB),
            comparator),
        unread.limit("limit.sieve.script.size", MIB, 64 * MIB),
        optional(unread, "sieve.global.folder", SieveSettings::folder));
  }

  private static <T> Optional<T> optional(
      UnreadKeys unread, String key, Function<String, T> parser) {
    return unread.take(
        key,
        Optional.empty(),
        value -> Optional.of(value).filter(name -> !name.equals("none")).map(parser));
  }

  private static Path folder(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("expected a folder or none");
    }
    return Path.of(name);
  }
}
