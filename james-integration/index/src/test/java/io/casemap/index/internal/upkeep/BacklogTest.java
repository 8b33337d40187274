package io.casemap.index.internal.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
  private long millis;
  private final Backlog backlog = new Backlog(() -> TimeUnit.MILLISECONDS.toNanos(millis));

  @ParameterizedTest(name = "{0} messages, {1} ms apart, are due after {2} ms")
  @CsvSource({"1, 1, 250", "1000, 100, 5000", "5000, 2, 10248", "100000, 2, 60000"})
  void workWaitsForAPauseAndLongerInAFlood(int messages, int spacing, long due) {
    for (; millis <= 100_000; millis++) {
      if (millis % spacing == 0 && millis / spacing < messages) {
        assertThat(backlog.put("ann", "1", work -> work.added.add(millis))).isNotDone();
      }
      if (!backlog.takeSmall().isEmpty()) {
        break;
      }
    }
    assertThat(millis).isEqualTo(due);
  }
}
