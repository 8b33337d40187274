package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;

/** A wait that starts with a failure, and doubles with each further one up to a limit. */
final class Backoff {
  private final Duration first;
  private final Duration longest;
  private int failures;
  private Instant end = Instant.MIN;

  Backoff(Duration first, Duration longest) {
    this.first = first;
    this.longest = longest;
  }

  void failed(Instant now) {
    Duration wait = first.multipliedBy(1L << Math.min(failures++, Integer.SIZE));
    end = now.plus(wait.compareTo(longest) < 0 ? wait : longest);
  }

  void succeeded() {
    failures = 0;
    end = Instant.MIN;
  }

  boolean isOver(Instant now) {
    return !now.isBefore(end);
  }

  /** The failures since the last success. */
  int failures() {
    return failures;
  }
}
