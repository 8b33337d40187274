package io.casemap.james.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ReadingBudgetTest {
  /** It has gone by the time that it would have to wait. */
  private static final Requester IMPATIENT_CLIENT =
      new Requester() {
        @Override
        public boolean hasGone() {
          return true;
        }

        @Override
        public boolean isClient() {
          return true;
        }
      };

  private final ReadingBudget budget = new ReadingBudget(100);

  private boolean waits(long octets, long inAll, Requester requester) {
    try {
      budget.take(octets, inAll, requester).close();
      return false;
    } catch (CancellationException e) {
      return true;
    }
  }

  @Test
  void aHugeMessageHoldsUpOnlyAnother() {
    ReadingBudget.Lease huge = budget.take(3600, 3600, IMPATIENT_CLIENT);
    assertThat(waits(1, 1, IMPATIENT_CLIENT)).isFalse();
    assertThat(waits(100, 10_000, IMPATIENT_CLIENT)).isFalse();
    assertThat(waits(101, 101, IMPATIENT_CLIENT)).isTrue();
    huge.close();
    assertThat(waits(101, 101, IMPATIENT_CLIENT)).isFalse();
  }

  @Test
  void aSmallSearchWaitsNeitherForScansNorForTheIndexer() {
    ReadingBudget.Lease scan = budget.take(100, 10_000, IMPATIENT_CLIENT);
    assertThat(waits(25, 50, IMPATIENT_CLIENT)).isFalse();
    assertThat(waits(25, 51, IMPATIENT_CLIENT)).isTrue();
    assertThat(waits(1, 1, () -> true)).as("the indexer counts as a scan").isTrue();
    scan.close();
  }

  @Test
  void nobodyOvertakesAReaderThatWaitsForMore() throws Exception {
    ReadingBudget.Lease first = budget.take(60, 1000, IMPATIENT_CLIENT);
    CountDownLatch waiting = new CountDownLatch(1);
    Requester patient =
        () -> {
          waiting.countDown();
          return false;
        };
    CompletableFuture<ReadingBudget.Lease> second =
        CompletableFuture.supplyAsync(() -> budget.take(100, 1000, patient));
    waiting.await();
    assertThat(waits(10, 1000, IMPATIENT_CLIENT)).isTrue();
    first.close();
    second.get().close();
    assertThat(waits(100, 1000, IMPATIENT_CLIENT)).isFalse();
  }
}
