package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexedMailbox;
import io.casemap.internal.BoundedCache;
import java.util.Optional;

/**
 * For each mailbox that has been compared with the store since the index was opened, the entries
 * that no search may use. One that is forgotten is compared again. Any thread may call it.
 */
final class StaleEntries {
  private static final int MOST_MAILBOXES = 100_000;
  private static final int UIDS_PER_MAILBOX = 16;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Known(long uidValidity, long[] uids) {}

  private final BoundedCache<String, Known> byMailboxId =
      new BoundedCache<>(MOST_MAILBOXES, (id, known) -> 1L + known.uids.length / UIDS_PER_MAILBOX);

  /** Empty if the mailbox has not been compared. */
  Optional<long[]> of(IndexedMailbox mailbox) {
    return Optional.ofNullable(byMailboxId.get(mailbox.id()))
        .filter(known -> known.uidValidity == mailbox.uidValidity())
        .map(Known::uids);
  }

  boolean knows(String mailboxId) {
    return byMailboxId.get(mailboxId) != null;
  }

  void put(IndexedMailbox mailbox, long[] uids) {
    byMailboxId.put(mailbox.id(), new Known(mailbox.uidValidity(), uids));
  }
}
