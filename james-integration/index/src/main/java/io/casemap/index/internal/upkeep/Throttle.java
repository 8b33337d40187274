package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;

/** Spreads work over time. */
final class Throttle {
  private final int messagesPerSecond;
  private Instant next;

  Throttle(int messagesPerSecond, Instant now) {
    this.messagesPerSecond = messagesPerSecond;
    this.next = now;
  }

  boolean allows(Instant now) {
    return !now.isBefore(next);
  }

  void spend(long messages, Instant began) {
    // The thread wakes a little late, and may make up for that, but not for a longer pause.
    Instant earliest = began.minus(Indexer.TICK);
    next =
        (next.isAfter(earliest) ? next : earliest)
            .plus(Duration.ofSeconds(messages).dividedBy(messagesPerSecond));
  }
}
