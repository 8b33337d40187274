package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.order.Ranks;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.james.mailbox.model.MessageResult;

/** The messages that a search program selected, as indexes into a view. Its methods block. */
public final class Matches {
  private final AttributeLoader attributes;
  private final Collation collation;
  private final BitSet selected;
  private final String id;

  Matches(AttributeLoader attributes, Collation collation, BitSet selected) {
    this.attributes = attributes;
    this.collation = collation;
    this.selected = selected;
    id = attributes.mailbox().getMailboxId().serialize();
  }

  /** Gives the flags, ids and dates of those of these messages that are still there. */
  public void readMetadata(IntStream indexes, ObjIntConsumer<MessageResult> reader)
      throws IOException {
    BitSet wanted = new BitSet();
    indexes.forEach(wanted::set);
    attributes.messages().readMetadata(wanted, reader);
  }

  /**
   * For each mailbox of one search, each message's sort value by its index. Call {@link
   * #inMailboxOrder} afterwards: a message found to be expunged has no value.
   */
  public static List<IntFunction<SortValue>> sortValues(
      List<Matches> mailboxes, SortKey key, Collation order) throws IOException {
    return AttributeLoader.load(
            mailboxes.stream().map(each -> each.attributes).toList(),
            List.of(MessageAttribute.sortValue(key, order)),
            mailboxes.stream().map(each -> each.selected).toList())
        .stream()
        .<IntFunction<SortValue>>map(loaded -> loaded.get(0)::at)
        .toList();
  }

  public StoredMessages messages() {
    return attributes.messages();
  }

  /** The mailbox's id. */
  public String id() {
    return id;
  }

  public long uid(int index) {
    return attributes.messages().view().uid(index);
  }

  /** What the client calls a message: its UID or its sequence number. */
  public long number(int index, boolean useUids) {
    return useUids ? uid(index) : index + 1;
  }

  public int[] inMailboxOrder() {
    return attributes.messages().view().listPresent(selected);
  }

  public int[] sorted(List<SortCriterion> written) throws IOException {
    List<SortCriterion> criteria = new SortProgram(written, collation).criteria();
    var columns =
        attributes.load(
            criteria.stream().map(c -> MessageAttribute.sortValue(c.key(), collation)).toList(),
            selected);
    int[] order = inMailboxOrder();
    for (int i = criteria.size() - 1; i >= 0; i--) {
      int[] byRow = Column.ranks(columns.get(i).column());
      int[] rows = columns.get(i).rows();
      int[] byIndex = new int[rows.length];
      for (int index : order) {
        byIndex[index] = byRow[rows[index]];
      }
      order = Ranks.sort(order, byIndex, criteria.get(i).reverse());
    }
    return order;
  }

  /** The threads as a THREAD response lists them. */
  public String threads(ThreadAlgorithm algorithm, boolean useUids) throws IOException {
    AttributeLoader.Loaded<ThreadFacts> loaded =
        attributes.load(MessageAttribute.threading(collation), selected);
    int[] indexes = inMailboxOrder();
    int[] rows = Arrays.stream(indexes).map(index -> loaded.rows()[index]).toArray();
    long[] numbers = Arrays.stream(indexes).mapToLong(index -> number(index, useUids)).toArray();
    Threading last = loaded.column().lastThreading;
    if (last == null
        || last.algorithm != algorithm
        || !Arrays.equals(last.rows, rows)
        || !Arrays.equals(last.numbers, numbers)) {
      List<ThreadFacts> messages = Arrays.stream(rows).mapToObj(loaded.column()::value).toList();
      String list =
          Threader.thread(algorithm, messages, i -> numbers[i]).stream()
              .map(ThreadNode::toString)
              .collect(Collectors.joining());
      last = new Threading(algorithm, rows, numbers, list);
      loaded.column().lastThreading = last;
    }
    return last.list;
  }

  /** The threads of some rows of a column, under the numbers that a client had for them. */
  @SuppressWarnings("ArrayRecordComponent") // Compared field by field.
  record Threading(ThreadAlgorithm algorithm, int[] rows, long[] numbers, String list) {}
}
