package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.mail.internal.query.Quantity;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SharedPassesTest {
  private static final MessageAttribute<?> SIZE = MessageAttribute.number(Quantity.SIZE);
  private static final MessageAttribute<?> DAY = MessageAttribute.number(Quantity.SENT_DAY);

  @Test
  void aSearchStopsWaitingWhenItsClientHasGone() {
    SharedPasses passes = new SharedPasses();
    try (SharedPasses.Turn reading = passes.await("1", List.of(SIZE), () -> false)) {
      assertThatThrownBy(() -> passes.await("1", List.of(DAY), () -> true))
          .isInstanceOf(CancellationException.class);
      assertThat(reading.wanted()).containsExactly(SIZE);
    }
    try (SharedPasses.Turn next = passes.await("1", List.of(), () -> true)) {
      assertThat(next.wanted()).isEmpty();
    }
  }
}
