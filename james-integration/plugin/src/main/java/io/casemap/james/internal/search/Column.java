package io.casemap.james.internal.search;

import io.casemap.internal.SharedCache;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.mail.internal.order.Ranks;
import io.casemap.mail.internal.order.SortValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One attribute for some messages of one mailbox, in UID order. Immutable, so threads can share it.
 */
final class Column<V> {
  /**
   * Names a column in the cache. A mailbox's id, its UIDVALIDITY and a UID name one message for
   * ever, so nothing there needs invalidating, on any node.
   */
  record Id(String mailboxId, long uidValidity, String attribute) {}

  private static final int BYTES_PER_ROW = 40;
  private static final int BYTES_PER_COLUMN = 512;

  private final long[] uids;
  private final List<V> values;
  private final long bytes;

  /** Each row's rank before the last rows were added, which makes ranking again cheap. */
  private final int[] earlierRanks;

  private volatile int @Nullable [] ranks;

  /** The last THREAD result, kept because webmail asks for it again with each page. */
  volatile Matches.@Nullable Threading lastThreading;

  private Column(long[] uids, List<V> values, long bytes, int[] earlierRanks) {
    this.uids = uids;
    this.values = values;
    this.bytes = bytes;
    this.earlierRanks = earlierRanks;
  }

  static <V> Column<V> empty() {
    return new Column<>(new long[0], List.of(), 0, new int[0]);
  }

  /** One user's columns may take half of it. */
  static SharedCache<Id, Column<?>> cache(long mostBytes) {
    // The client chooses the header name in an attribute's name, so that counts too.
    return new SharedCache<>(
        mostBytes, mostBytes / 2, (id, column) -> column.bytes + id.attribute.length());
  }

  V value(int row) {
    return values.get(row);
  }

  boolean has(long uid) {
    return Arrays.binarySearch(uids, uid) >= 0;
  }

  /** For each message of the view, its row here or -1. */
  int[] rowsOf(MailboxView view) {
    int[] rows = new int[view.size()];
    int row = 0;
    for (int index = 0; index < rows.length; index++) {
      while (row < uids.length && uids[row] < view.uid(index)) {
        row++;
      }
      rows[index] = row < uids.length && uids[row] == view.uid(index) ? row : -1;
    }
    return rows;
  }

  /** A copy with values added by UID. Rows not in the view are dropped. */
  Column<V> with(Map<Long, V> added, MailboxView view, ToLongFunction<V> weigher) {
    int[] rows = rowsOf(view);
    int[] known = Objects.requireNonNullElse(ranks, earlierRanks);
    LongStream.Builder newUids = LongStream.builder();
    IntStream.Builder newRanks = IntStream.builder();
    List<V> newValues = new ArrayList<>();
    long newBytes = BYTES_PER_COLUMN;
    for (int index = 0; index < rows.length; index++) {
      int row = rows[index];
      V value = row >= 0 ? values.get(row) : added.get(view.uid(index));
      if (value != null) {
        newUids.add(view.uid(index));
        newRanks.add(row >= 0 ? known[row] : Ranks.UNKNOWN);
        newValues.add(value);
        newBytes += BYTES_PER_ROW + weigher.applyAsLong(value);
      }
    }
    return new Column<>(
        newUids.build().toArray(), List.copyOf(newValues), newBytes, newRanks.build().toArray());
  }

  /** The rank of each row. */
  static int[] ranks(Column<SortValue> column) {
    int[] known = column.ranks;
    if (known == null) {
      known = Ranks.of(column.values, column.earlierRanks);
      column.ranks = known;
    }
    return known;
  }
}
