package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Events that follow each other without a pause. */
final class Burst {
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final Duration longest;
  private @Nullable Instant first;
  private Instant last = Instant.MIN;

  Burst(Duration longest) {
    this.longest = longest;
  }

  void note(Instant now) {
    first = first == null ? now : first;
    last = now;
  }

  /** True after a pause, after the longest wait, and if there has been no event. */
  boolean isOver(Instant now) {
    return first == null || !now.isBefore(last.plus(PAUSE)) || !now.isBefore(first.plus(longest));
  }

  void reset() {
    first = null;
  }
}
