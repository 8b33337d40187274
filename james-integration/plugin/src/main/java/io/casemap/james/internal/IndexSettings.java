package io.casemap.james.internal;

import io.casemap.index.internal.opensearch.OpenSearchSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The keys of casemap.properties that start with "index". docs/index.md describes them.
 *
 * @param folder relative to James's working directory, unless it is absolute
 */
public record IndexSettings(
    Kind kind, Path folder, Duration sweepEvery, OpenSearchSettings openSearch) {
  private static final Pattern DURATION = Pattern.compile("([1-9]\\d{0,4}) *([smhd])");

  /** Where the index is kept. */
  public enum Kind {
    NONE,
    LUCENE,
    OPENSEARCH
  }

  public IndexSettings {
    if (kind == Kind.OPENSEARCH && openSearch.urls().isEmpty()) {
      throw new IllegalArgumentException("casemap.properties: index=opensearch needs index.url");
    }
  }

  static IndexSettings take(Map<String, String> unread) {
    return new IndexSettings(
        Settings.take(unread, "index", Kind.NONE, IndexSettings::kind),
        Settings.take(
            unread, "index.folder", Path.of("var", "casemap-index"), IndexSettings::folder),
        Settings.take(unread, "index.sweep.interval", Duration.ofDays(1), IndexSettings::duration),
        OpenSearchKeys.take(unread));
  }

  private static Kind kind(String value) {
    List<String> names =
        Stream.of(Kind.values()).map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(value)) {
      throw new IllegalArgumentException("expected one of " + String.join(", ", names));
    }
    return Kind.valueOf(value.toUpperCase(Locale.ROOT));
  }

  private static Path folder(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("expected the name of a folder");
    }
    return Path.of(value);
  }

  static Duration duration(String value) {
    Matcher duration = DURATION.matcher(value);
    if (!duration.matches()) {
      throw new IllegalArgumentException("expected a number that ends in s, m, h or d");
    }
    List<ChronoUnit> units =
        List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS);
    return Duration.of(
        Long.parseLong(duration.group(1)), units.get("smhd".indexOf(duration.group(2))));
  }
}
