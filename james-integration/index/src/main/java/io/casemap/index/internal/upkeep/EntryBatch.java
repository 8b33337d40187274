package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The entries that one reading of some messages gave, and why it gave no others. */
final class EntryBatch {
  private static final int MOST_OCTETS = 4 << 20;

  final List<IndexEntry> entries = new ArrayList<>();
  private final Map<Long, Throwable> faultsOfMessages = new HashMap<>();
  private long octets;
  private @Nullable Throwable faultOfReading;

  private EntryBatch() {}

  /** Never throws: the entries that were made before a failure are still good. */
  static EntryBatch read(MailStore.Folder folder, long[] uids, Collation collation) {
    EntryBatch batch = new EntryBatch();
    try {
      folder.read(uids, (uid, message) -> batch.add(uid, message, collation));
    } catch (IOException | RuntimeException | Error e) {
      batch.faultOfReading = batch.isFull() ? null : e;
    }
    return batch;
  }

  private void add(long uid, MailMessage message, Collation collation) {
    try {
      IndexEntry entry = IndexEntry.of(uid, message, collation);
      entries.add(entry);
      octets += entry.octets();
    } catch (CancellationException endedByTheHost) {
      throw endedByTheHost;
    } catch (IOException | RuntimeException | Error e) {
      faultsOfMessages.put(uid, e);
    }
    if (isFull()) {
      throw new CancellationException();
    }
  }

  /** The reading was ended, to bound the heap that the entries take. */
  boolean isFull() {
    return octets > MOST_OCTETS;
  }

  /** The host ended the reading, and did not say which message was at fault. */
  boolean hasFailed() {
    return faultOfReading != null;
  }

  String whyUnread(long uid) {
    Throwable fault = faultsOfMessages.getOrDefault(uid, faultOfReading);
    return fault == null ? "the storage did not hand it out" : fault.toString();
  }
}
