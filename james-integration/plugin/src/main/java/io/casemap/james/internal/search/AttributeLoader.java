package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import io.casemap.index.internal.StoredFacts;
import io.casemap.internal.BoundedCache;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;

/**
 * Gets attributes from the cache or the index, and reads the headers of just the other messages.
 */
record AttributeLoader(
    StoredMessages messages,
    Optional<IndexLookup> index,
    BoundedCache<Column.Id, Column<?>> cache,
    SharedPasses passes) {
  /** Up to this many messages are read at once, without waiting for another search's pass. */
  private static final int FEW = 256;

  /** A search that reads more headers than this counts as a large one. */
  private static final int MANY = 4096;

  /** A column, with the row of each message of the view. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
  record Loaded<V>(Column<V> column, int[] rows) {
    V at(int index) {
      return column.value(rows[index]);
    }
  }

  <V> Loaded<V> load(MessageAttribute<V> attribute, BitSet wanted)
      throws IOException, MailboxException {
    return load(List.of(attribute), wanted).get(0);
  }

  /**
   * Loads each attribute for every wanted message that is still present afterwards, in one pass.
   */
  <V> List<Loaded<V>> load(List<MessageAttribute<V>> attributes, BitSet wanted)
      throws IOException, MailboxException {
    Mailbox mailbox = messages.mailbox().getMailboxEntity();
    boolean needsHeaders = attributes.stream().anyMatch(MessageAttribute::needsHeader);
    List<Pending<V>> pending = lookUp(mailbox, attributes);
    BitSet missing = missing(pending, wanted);
    if (missing.cardinality() > MANY) {
      messages.requester().expectLargeRead();
    }
    if (missing.cardinality() > FEW) {
      try (SharedPasses.Turn turn =
          passes.await(mailbox.getMailboxId().serialize(), attributes, messages.requester())) {
        pending = lookUp(mailbox, attributes);
        missing = missing(pending, wanted);
        fill(mailbox, pending, missing, turn::wanted);
      }
    } else {
      fill(mailbox, pending, missing, () -> attributes);
    }
    if (needsHeaders) {
      messages.metrics().generate("casemap.cache.misses").add(missing.cardinality());
      messages
          .metrics()
          .generate("casemap.cache.hits")
          .add(wanted.cardinality() - missing.cardinality());
    }
    return pending.stream().map(each -> new Loaded<>(each.column, each.rows)).toList();
  }

  private <V> List<Pending<V>> lookUp(Mailbox mailbox, List<MessageAttribute<V>> attributes) {
    return attributes.stream().map(attribute -> new Pending<>(mailbox, attribute)).toList();
  }

  private BitSet missing(List<? extends Pending<?>> pending, BitSet wanted) {
    BitSet missing = new BitSet();
    for (Pending<?> each : pending) {
      for (int index = 0; index < each.rows.length; index++) {
        if (each.rows[index] < 0 && wanted.get(index)) {
          missing.set(index);
        }
      }
    }
    return missing;
  }

  /**
   * Takes what the index has, clears those messages in {@code missing}, and reads the rest. While
   * reading, it also works out the attributes that waiting searches have {@code wanted}.
   */
  private <V> void fill(
      Mailbox mailbox,
      List<Pending<V>> own,
      BitSet missing,
      Supplier<List<? extends MessageAttribute<?>>> wanted)
      throws IOException {
    if (missing.isEmpty()) {
      return;
    }
    if (index.isPresent() && own.stream().allMatch(each -> each.attribute.stored() != null)) {
      index
          .get()
          .readFacts(
              missing, (stored, found) -> own.forEach(each -> each.addIfMissing(found, stored)));
    }
    boolean withHeaders = own.stream().anyMatch(each -> each.attribute.needsHeader());
    Map<String, Pending<?>> all = new LinkedHashMap<>();
    for (Pending<?> each : own) {
      all.put(each.attribute.name(), each);
    }
    try {
      messages.readHeaders(
          missing,
          withHeaders,
          (index, message) -> {
            for (MessageAttribute<?> attribute : wanted.get()) {
              if (withHeaders || !attribute.needsHeader()) {
                all.computeIfAbsent(attribute.name(), name -> new Pending<>(mailbox, attribute))
                    .addIfMissing(index, message);
              }
            }
          });
    } finally {
      // Also after a stop, so that the next search goes on from there.
      all.values().forEach(Pending::store);
    }
  }

  private final class Pending<V> {
    private final Column.Id id;
    private final MessageAttribute<V> attribute;
    private final Map<Integer, V> added = new HashMap<>();
    private Column<V> column;
    private int[] rows;

    @SuppressWarnings("unchecked") // An attribute's name fixes the type of its values.
    Pending(Mailbox mailbox, MessageAttribute<V> attribute) {
      this.id =
          new Column.Id(
              mailbox.getMailboxId().serialize(),
              mailbox.getUidValidity().asLong(),
              attribute.name());
      this.attribute = attribute;
      this.column = (Column<V>) Objects.requireNonNullElse(cache.get(id), Column.empty());
      this.rows = column.rowsOf(messages.view());
    }

    void addIfMissing(int index, MailMessage message) throws IOException {
      if (rows[index] < 0 && !added.containsKey(index)) {
        added.put(index, attribute.reader().read(message));
      }
    }

    void addIfMissing(int index, StoredFacts stored) {
      if (rows[index] < 0) {
        added.put(index, requireNonNull(attribute.stored()).apply(stored));
      }
    }

    void store() {
      if (!added.isEmpty()) {
        column = column.with(added, messages.view(), attribute.weigher());
        rows = column.rowsOf(messages.view());
        cache.put(id, column);
      }
    }
  }
}
