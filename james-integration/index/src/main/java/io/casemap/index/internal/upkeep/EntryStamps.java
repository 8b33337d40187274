package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.mail.SortKey;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The size and arrival that each entry of a mailbox has recorded. A database that was restored from
 * a backup gives UIDs out again, and these tell that a UID now names another message.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
record EntryStamps(long[] uids, long[] sizes, long[] arrivals) {
  static EntryStamps read(
      MessageIndex index, IndexedMailbox mailbox, long[] uids, BooleanSupplier abandoned)
      throws IOException {
    EntryStamps stamps = new EntryStamps(uids, new long[uids.length], new long[uids.length]);
    MessageIndex.FactReader reader =
        (uid, facts) -> {
          int entry = Arrays.binarySearch(uids, uid);
          stamps.sizes[entry] = facts.sortValue(SortKey.SIZE, Collation.OCTET).number();
          stamps.arrivals[entry] = facts.sortValue(SortKey.ARRIVAL, Collation.OCTET).number();
        };
    index.readFacts(Map.of(mailbox, uids), same -> reader, abandoned);
    return stamps;
  }

  /** The UIDs under which the store has another message, or none. */
  long[] staleIn(MailStore.Stamps store) throws IOException {
    BitSet same = new BitSet();
    if (uids.length > 0) {
      store.readStamps(
          uids,
          (uid, size, arrival) -> {
            int entry = Arrays.binarySearch(uids, uid);
            same.set(entry, sizes[entry] == size && arrivals[entry] == arrival);
          });
    }
    same.flip(0, uids.length);
    return same.stream().mapToLong(entry -> uids[entry]).toArray();
  }
}
