package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.james.internal.storage.MailboxView;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnCacheTest {
  private static Column<String> column(long bytes) {
    return Column.<String>empty()
        .with(Map.of(0, "value"), new MailboxView(new long[] {1}), value -> bytes);
  }

  private static ColumnCache.Id id(String mailbox, long uidValidity) {
    return new ColumnCache.Id(mailbox, uidValidity, "attribute");
  }

  @Test
  void theLeastRecentlyUsedGoesAndTheLimitHolds() {
    ColumnCache cache = new ColumnCache(25_000);
    cache.put(id("a", 1), column(10_000));
    cache.put(id("b", 1), column(10_000));
    cache.put(id("a", 1), column(10_000));
    cache.put(id("c", 1), column(10_000));
    cache.put(id("huge", 1), column(30_000));
    assertThat(Stream.of("a", "b", "c", "huge").filter(name -> cache.get(id(name, 1)).bytes() > 0))
        .containsExactly("a", "c");
    assertThat(cache.get(id("a", 2)).bytes()).as("another UIDVALIDITY").isZero();
    assertThat(cache.bytes()).isBetween(20_000L, 25_000L);
  }
}
