package io.casemap.james.internal.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MessageRange;
import org.jspecify.annotations.Nullable;

/** The messages of one mailbox at one moment. A message's index is its number less one. */
public final class MailboxView {
  /** Some back ends go through the whole mailbox for each range that they are asked for. */
  static final int MOST_RANGES = 128;

  /** And some load a whole range before they hand out its first message. */
  private static final int LONGEST_RANGE = 2048;

  private final Numbering numbering;
  private final long[] uids;
  private final BitSet present = new BitSet();
  private @Nullable BitSet deleted;

  public MailboxView(long[] uids) {
    this(Numbering.of(uids));
  }

  private MailboxView(Numbering numbering) {
    this.numbering = numbering;
    this.uids = numbering.uids;
    present.set(0, uids.length);
  }

  /** Takes UIDs in any order, in which those of messages with the flag \Deleted are negated. */
  static MailboxView withDeleted(long[] signedUids) {
    MailboxView view = new MailboxView(LongStream.of(signedUids).map(Math::abs).sorted().toArray());
    view.deleted = view.indexesOf(LongStream.of(signedUids).filter(uid -> uid < 0).map(Math::abs));
    return view;
  }

  /**
   * A view for reading just these rising UIDs. It also holds each UID plus one, as a placeholder
   * that keeps a fetch from spanning a gap.
   */
  public static MailboxView forFetching(long[] uids) {
    return new MailboxView(
        LongStream.of(uids).flatMap(uid -> LongStream.of(uid, uid + 1)).distinct().toArray());
  }

  /**
   * The selected mailbox as the client knows it. Throws a CancellationException if that has gone.
   */
  public static MailboxView of(ImapSession session) {
    SelectedMailbox selected = session.getSelected();
    if (selected == null) {
      throw new CancellationException();
    }
    // James applies each mailbox event under this lock.
    synchronized (selected) {
      MailboxView view = new MailboxView(Numbering.of(session, selected));
      view.markGone(view.indexesOf(selected.expungedUids().stream().mapToLong(MessageUid::asLong)));
      return view;
    }
  }

  /** \Recent belongs to the connection that has selected the mailbox. Empty for any other view. */
  public Optional<BitSet> recent() {
    return Optional.ofNullable(numbering.selected)
        .map(selected -> indexesOf(selected.getRecent().stream().mapToLong(MessageUid::asLong)));
  }

  /** The messages with the flag \Deleted, if the storage has told with the UIDs. */
  public Optional<BitSet> deleted() {
    return Optional.ofNullable(deleted);
  }

  public int size() {
    return uids.length;
  }

  public long uid(int index) {
    return uids[index];
  }

  /** Negative if the UID is not in the view. */
  public int indexOf(long uid) {
    return Arrays.binarySearch(uids, uid);
  }

  public BitSet indexesOf(LongStream members) {
    BitSet indexes = new BitSet();
    members.mapToInt(this::indexOf).filter(index -> index >= 0).forEach(indexes::set);
    return indexes;
  }

  /** Like {@link #indexesOf} for rising UIDs. The result is cached by the array's identity. */
  public BitSet cachedIndexesOf(long[] members) {
    return numbering.indexesOf(members);
  }

  /** Adds the messages whose UID is from {@code low} to {@code high}. */
  public void addRange(long low, long high, BitSet indexes) {
    int first = indexOf(low);
    int last = indexOf(high);
    int from = first >= 0 ? first : ~first;
    indexes.set(from, Math.max(from, last >= 0 ? last + 1 : ~last));
  }

  /** The messages that no one has expunged, as far as is known. */
  public BitSet present() {
    return (BitSet) present.clone();
  }

  public BitSet presentAmong(BitSet indexes) {
    BitSet both = present();
    both.and(indexes);
    return both;
  }

  /** Same as {@code presentAmong(indexes).stream().toArray()}, which is slower. */
  public int[] listPresent(BitSet indexes) {
    BitSet both = presentAmong(indexes);
    int[] list = new int[both.cardinality()];
    for (int i = 0; i < list.length; i++) {
      list[i] = both.nextSetBit(i == 0 ? 0 : list[i - 1] + 1);
    }
    return list;
  }

  void markGone(BitSet indexes) {
    present.andNot(indexes);
  }

  void markGone(int index) {
    present.clear(index);
  }

  /** Few ranges that cover these messages, made by bridging the smallest gaps. */
  List<MessageRange> rangesCovering(BitSet indexes) {
    int[] members = indexes.stream().toArray();
    int[] gaps =
        IntStream.range(1, members.length)
            .map(i -> members[i] - members[i - 1])
            .filter(gap -> gap > 1)
            .sorted()
            .toArray();
    int bridged = gaps.length < MOST_RANGES ? 1 : gaps[gaps.length - MOST_RANGES];
    List<MessageRange> ranges = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= members.length; i++) {
      if (i == members.length
          || members[i] - members[i - 1] > bridged
          || members[i] - members[start] >= LONGEST_RANGE) {
        ranges.add(range(members[start], members[i - 1]));
        start = i;
      }
    }
    return ranges;
  }

  public MessageRange range(int firstIndex, int lastIndex) {
    return MessageRange.range(MessageUid.of(uids[firstIndex]), MessageUid.of(uids[lastIndex]));
  }
}
