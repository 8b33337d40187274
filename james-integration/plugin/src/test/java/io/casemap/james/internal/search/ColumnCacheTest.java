package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MessageRange;
import org.junit.jupiter.api.Test;

class ColumnCacheTest {
  private static Column<String> column(long bytes) {
    return Column.<String>empty()
        .with(Map.of(0, "value"), new MailboxView(new long[] {1}), value -> bytes);
  }

  private static ColumnCache.Id id(String mailbox, long uidValidity) {
    return new ColumnCache.Id(mailbox, uidValidity, "fact");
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

  @Property(seed = "1", tries = 100)
  void fewRangesCoverEveryWantedMessage(@ForAll Random random) {
    MailboxView view = new MailboxView(LongStream.range(1, 3000).map(i -> 3 * i).toArray());
    BitSet wanted = new BitSet();
    random.ints(random.nextInt(1000), 0, view.size()).forEach(wanted::set);
    List<MessageRange> ranges = view.rangesCovering(wanted);
    BitSet covered = new BitSet();
    IntStream.range(0, view.size())
        .filter(i -> ranges.stream().anyMatch(range -> range.includes(MessageUid.of(view.uid(i)))))
        .forEach(covered::set);
    assertThat(ranges).hasSizeLessThanOrEqualTo(128);
    assertThat(wanted.stream()).allMatch(covered::get);
    assertThat(wanted.cardinality() > 128 || covered.equals(wanted)).isTrue();
  }
}
