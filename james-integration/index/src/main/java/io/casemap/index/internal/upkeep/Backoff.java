package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;

/** The one policy for trying again: wait a second, and twice as long after each further failure. */
final class Backoff {
  /** The longest wait for the index, which all users need. */
  static final Duration FOR_INDEX = Duration.ofSeconds(15);

  /** The longest wait for a message, a mailbox or a round. */
  static final Duration FOR_MAIL = Duration.ofHours(1);

  private final Duration longest;
  private int failures;
  private Instant end = Instant.MIN;

  Backoff(Duration longest) {
    this.longest = longest;
  }

  void failed(Instant now) {
    end = now.plusSeconds(Math.min(1L << Math.min(failures++, Integer.SIZE), longest.toSeconds()));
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
