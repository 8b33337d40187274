package io.casemap.james.internal.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ScriptTimeTest {
  private static final Duration LONG = ScriptTime.SHARED.multipliedBy(2);

  private long now;
  private final ScriptTime time = new ScriptTime(() -> now, () -> now);

  private boolean isStopped(String user, Duration work) {
    try (ScriptTime.Meter meter = time.start(user)) {
      now += work.toNanos();
      if (!meter.mustStop()) {
        meter.succeed();
      }
      return meter.mustStop();
    }
  }

  @Test
  void onlyOneOfAUsersRunsMayBeSlow() {
    try (ScriptTime.Meter first = time.start("ann")) {
      now += LONG.toNanos();
      assertThat(first.mustStop()).isFalse();
      for (int i = 0; i < 3; i++) {
        assertThat(isStopped("ann", ScriptTime.SHARED)).as("time is given back").isFalse();
      }

      assertThat(isStopped("ann", LONG)).isTrue();
      assertThat(isStopped("ann", ScriptTime.FREE.multipliedBy(2)))
          .as("the share is spent")
          .isTrue();
      assertThat(isStopped("ann", ScriptTime.FREE)).isFalse();
      assertThat(isStopped("bob", LONG)).isFalse();
      assertThat(first.mustStop()).isFalse();

      now += ScriptTime.PENALTY.toNanos();
      assertThat(isStopped("ann", ScriptTime.SHARED)).as("a minute later").isFalse();
    }
    assertThat(isStopped("ann", LONG)).isFalse();
  }
}
