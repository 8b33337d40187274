package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SharedPassesTest {
  @Test
  void aSearchStopsWaitingWhenItsClientHasGone() {
    SharedPasses passes = new SharedPasses();
    try (SharedPasses.Turn reading =
        passes.await("1", List.of(MessageAttribute.SIZE), () -> false)) {
      assertThatThrownBy(() -> passes.await("1", List.of(MessageAttribute.SENT_DAY), () -> true))
          .isInstanceOf(CancellationException.class);
      assertThat(reading.wanted()).containsExactly(MessageAttribute.SIZE);
    }
    try (SharedPasses.Turn next = passes.await("1", List.of(), () -> true)) {
      assertThat(next.wanted()).isEmpty();
    }
  }
}
