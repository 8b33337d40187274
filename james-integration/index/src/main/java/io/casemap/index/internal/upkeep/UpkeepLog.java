package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts every error, and logs only the first of each kind until that kind has been quiet. */
final class UpkeepLog {
  private static final Duration QUIET = Duration.ofMinutes(10);

  /** The kinds of error. */
  enum Trouble {
    REQUEST,
    OUTAGE,
    DISCARDED,
    STORE,
    MESSAGE,
    OVERFLOW,
    RESTORED,
    SWEEP
  }

  private final Indexer.Log log;
  private final InstantSource clock;
  private final Map<Trouble, Instant> lastSeen = new EnumMap<>(Trouble.class);
  private long errors;
  private @Nullable String lastError;

  UpkeepLog(Indexer.Log log, InstantSource clock) {
    this.log = log;
    this.clock = clock;
  }

  void info(String line) {
    log.info(line);
  }

  /** Returns whether it was logged. */
  synchronized boolean report(Trouble kind, String text) {
    Instant now = clock.instant();
    String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    errors++;
    lastError = now + " " + line;
    Instant before = lastSeen.put(kind, now);
    // Each sweep must leave its line, since an admin may have to account for it.
    boolean isNews = before == null || now.isAfter(before.plus(QUIET)) || kind == Trouble.SWEEP;
    if (isNews) {
      log.warn(line);
    }
    return isNews;
  }

  void report(StoreFailure failure) {
    report(Trouble.STORE, String.valueOf(failure.getMessage()));
  }

  synchronized long errors() {
    return errors;
  }

  synchronized @Nullable String lastError() {
    return lastError;
  }
}
