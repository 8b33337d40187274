package io.casemap.internal;

import java.time.Duration;
import java.time.Instant;

/** The wait before something is tried again, which doubles with each failure. Thread-safe. */
public final class Backoff {
  private final Duration first;
  private final Duration longest;
  private int failures;
  private Instant end = Instant.MIN;

  /** The first wait is a second. */
  public Backoff(Duration longest) {
    this(Duration.ofSeconds(1), longest);
  }

  /** Both count in whole seconds. */
  public Backoff(Duration first, Duration longest) {
    this.first = first;
    this.longest = longest;
  }

  public synchronized void failed(Instant now) {
    long seconds = first.toSeconds() << Math.min(failures++, Integer.SIZE);
    end = now.plusSeconds(Math.min(seconds, longest.toSeconds()));
  }

  public synchronized void succeeded() {
    failures = 0;
    end = Instant.MIN;
  }

  public synchronized boolean isOver(Instant now) {
    return !now.isBefore(end);
  }

  /** The failures since the last success. */
  public synchronized int failures() {
    return failures;
  }
}
