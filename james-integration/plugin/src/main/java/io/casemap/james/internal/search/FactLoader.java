package io.casemap.james.internal.search;

import io.casemap.mail.internal.MailMessage;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;

/** Gets facts from the cache, and reads the headers of just those messages that it lacks. */
record FactLoader(StoredMessages messages, ColumnCache cache) {

  /** A column, with the row of each message of the view. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
  record Loaded<V>(Column<V> column, int[] rows) {
    V at(int index) {
      return column.value(rows[index]);
    }
  }

  /** Loads each fact for every wanted message that is still present afterwards, in one pass. */
  <V> List<Loaded<V>> load(List<Fact<V>> facts, BitSet wanted)
      throws IOException, MailboxException {
    Mailbox mailbox = messages.mailbox().getMailboxEntity();
    List<Pending<V>> pending = facts.stream().map(fact -> new Pending<>(mailbox, fact)).toList();
    BitSet missing = new BitSet();
    for (Pending<V> each : pending) {
      for (int index = 0; index < each.rows.length; index++) {
        if (each.rows[index] < 0 && wanted.get(index)) {
          missing.set(index);
        }
      }
    }
    messages.metrics().generate("casemap.cache.misses").add(missing.cardinality());
    messages
        .metrics()
        .generate("casemap.cache.hits")
        .add(wanted.cardinality() - missing.cardinality());
    messages.readHeaders(
        missing,
        (index, message) -> {
          for (Pending<V> each : pending) {
            each.addIfMissing(index, message);
          }
        });
    return pending.stream().map(Pending::finish).toList();
  }

  private final class Pending<V> {
    private final ColumnCache.Id id;
    private final Fact<V> fact;
    private final Column<V> cached;
    private final int[] rows;
    private final Map<Integer, V> added = new HashMap<>();

    Pending(Mailbox mailbox, Fact<V> fact) {
      this.id =
          new ColumnCache.Id(
              mailbox.getMailboxId().serialize(), mailbox.getUidValidity().asLong(), fact.name());
      this.fact = fact;
      this.cached = cache.get(id);
      this.rows = cached.rowsOf(messages.view());
    }

    void addIfMissing(int index, MailMessage message) throws IOException {
      if (rows[index] < 0) {
        added.put(index, fact.reader().read(message));
      }
    }

    Loaded<V> finish() {
      if (added.isEmpty()) {
        return new Loaded<>(cached, rows);
      }
      Column<V> column = cached.with(added, messages.view(), fact.weigher());
      cache.put(id, column);
      return new Loaded<>(column, column.rowsOf(messages.view()));
    }
  }
}
