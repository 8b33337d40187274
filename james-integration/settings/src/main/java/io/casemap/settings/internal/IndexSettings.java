package io.casemap.settings.internal;

import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.index.internal.upkeep.Schedule;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;

/**
 * The keys of casemap.properties that start with "index". docs/index.md describes them.
 *
 * @param folder relative to James's working directory, unless it is absolute
 */
public record IndexSettings(
    Kind kind, Path folder, Schedule schedule, OpenSearchSettings openSearch) {
  /** Where the index is kept. */
  public enum Kind {
    NONE,
    LUCENE,
    OPENSEARCH
  }

  static IndexSettings take(UnreadKeys unread) {
    Kind kind = unread.take("index", Kind.NONE, IndexSettings::kind);
    return new IndexSettings(
        kind,
        unread.take("index.folder", Path.of("var", "casemap-index"), IndexSettings::folder),
        new Schedule(
            unread.take("index.sweep.interval", Duration.ofDays(1), Values::duration),
            unread.take("index.fill.rate", 50, value -> (int) Values.amount(value, 0, 1_000_000)),
            ZoneId.systemDefault()),
        OpenSearchKeys.take(unread, kind == Kind.OPENSEARCH));
  }

  private static Kind kind(String value) {
    if (!value.matches("none|lucene|opensearch")) {
      throw new IllegalArgumentException("expected one of none, lucene, opensearch");
    }
    return Kind.valueOf(value.toUpperCase(Locale.ROOT));
  }

  private static Path folder(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("expected the name of a folder");
    }
    return Path.of(value);
  }
}
