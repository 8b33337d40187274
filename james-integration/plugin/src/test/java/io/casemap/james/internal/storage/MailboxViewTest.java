package io.casemap.james.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MessageRange;

class MailboxViewTest {
  @Property(seed = "1", tries = 100)
  void fewRangesCoverEveryWantedMessage(@ForAll Random random) {
    MailboxView view = new MailboxView(LongStream.range(1, 2000).map(i -> 3 * i).toArray());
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
