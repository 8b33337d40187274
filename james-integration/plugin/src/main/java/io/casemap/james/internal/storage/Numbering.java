package io.casemap.james.internal.storage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.concurrent.CancellationException;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.jspecify.annotations.Nullable;

/**
 * A connection's UIDs by sequence number. It is kept, so that a search need not list them again.
 */
final class Numbering {
  private static final String KEPT = "io.casemap.james.NUMBERING";

  /** Appends that overlap can be announced out of order, which changes the last few numbers. */
  private static final int CHECKED_TAIL = 1024;

  final long[] uids;
  final @Nullable SelectedMailbox selected;
  private final IdentityHashMap<long[], BitSet> indexes = new IdentityHashMap<>();

  private Numbering(long[] uids, @Nullable SelectedMailbox selected) {
    this.uids = uids;
    this.selected = selected;
  }

  static Numbering of(long[] uids) {
    return new Numbering(uids, null);
  }

  /** The caller holds the lock of {@code selected}. */
  static Numbering of(ImapSession session, SelectedMailbox selected) {
    int count = Math.toIntExact(selected.existsCount());
    Numbering kept =
        session.getAttribute(KEPT) instanceof Numbering earlier
                && earlier.isPrefixOf(selected, count)
            ? earlier
            : of(new long[0]);
    if (kept.uids.length == count) {
      return kept;
    }
    long[] uids = Arrays.copyOf(kept.uids, count);
    for (int i = kept.uids.length; i < count; i++) {
      uids[i] = uid(selected, i);
    }
    Numbering numbering = new Numbering(uids, selected);
    session.setAttribute(KEPT, numbering);
    return numbering;
  }

  /**
   * Tells whether these UIDs are still the mailbox's first ones. An expunge moves every later UID
   * down, so checking the last ones is enough.
   */
  private boolean isPrefixOf(SelectedMailbox now, int count) {
    boolean same = now.equals(selected) && uids.length <= count;
    for (int i = Math.max(0, uids.length - CHECKED_TAIL); same && i < uids.length; i++) {
      same = uids[i] == uid(now, i);
    }
    return same;
  }

  private static long uid(SelectedMailbox selected, int index) {
    return selected.uid(index + 1).orElseThrow(CancellationException::new).asLong();
  }

  /** The indexes of these rising UIDs. Asking again with the same array costs nothing. */
  synchronized BitSet indexesOf(long[] members) {
    if (!indexes.containsKey(members) && indexes.size() >= 4) {
      indexes.clear();
    }
    return (BitSet) indexes.computeIfAbsent(members, this::merge).clone();
  }

  private BitSet merge(long[] members) {
    BitSet found = new BitSet();
    int index = 0;
    for (long member : members) {
      while (index < uids.length && uids[index] < member) {
        index++;
      }
      if (index < uids.length && uids[index] == member) {
        found.set(index);
      }
    }
    return found;
  }
}
