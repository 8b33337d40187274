package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import io.casemap.index.internal.StoredFacts;
import io.casemap.internal.SharedCache;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.jspecify.annotations.Nullable;

/**
 * Gets attributes from the cache or the index, and reads the headers of just the other messages.
 *
 * @param passes what searches are loading just now, by user and mailbox. Whichever of them reads a
 *     header works out the attributes of all, so that a burst of searches reads it once.
 */
record AttributeLoader(
    StoredMessages messages,
    Optional<IndexLookup> index,
    SharedCache<Column.Id, Column<?>> cache,
    Map<List<Object>, List<AttributeLoader.Pending<?>>> passes) {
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
    return load(List.of(this), attributes, List.of(wanted)).get(0);
  }

  /** The same for several mailboxes of one search, of which the index is asked at once. */
  static <V> List<List<Loaded<V>>> load(
      List<AttributeLoader> mailboxes, List<MessageAttribute<V>> attributes, List<BitSet> wanted)
      throws IOException, MailboxException {
    List<Load<V>> loads = new ArrayList<>();
    for (int i = 0; i < mailboxes.size(); i++) {
      loads.add(mailboxes.get(i).new Load<>(attributes, wanted.get(i)));
    }
    try {
      Optional<IndexLookup> index = mailboxes.stream().findFirst().flatMap(AttributeLoader::index);
      if (index.isPresent() && attributes.stream().allMatch(each -> each.stored() != null)) {
        index.get().readFacts(loads.stream().map(Load::factsWanted).toList());
      }
      for (Load<V> load : loads) {
        load.readTheRest();
      }
    } finally {
      // Also after a stop, so that the next search goes on from there.
      loads.forEach(load -> load.pending.forEach(Pending::store));
    }
    return loads.stream()
        .map(
            load ->
                load.pending.stream().map(each -> new Loaded<>(each.column, each.rows)).toList())
        .toList();
  }

  /** The attributes that are being loaded for one mailbox. */
  private final class Load<V> {
    private final Mailbox mailbox = messages.mailbox().getMailboxEntity();
    private final List<Pending<V>> pending;
    private final int wanted;
    private final BitSet missing;

    Load(List<MessageAttribute<V>> attributes, BitSet wanted) throws MailboxException {
      pending = attributes.stream().map(attribute -> new Pending<>(mailbox, attribute)).toList();
      this.wanted = wanted.cardinality();
      missing = missing(pending, wanted);
    }

    IndexLookup.FactsWanted factsWanted() {
      return new IndexLookup.FactsWanted(
          messages.view(),
          missing,
          (stored, found) -> pending.forEach(each -> each.addIfMissing(found, stored)));
    }

    void readTheRest() throws IOException {
      boolean needsHeaders = pending.stream().anyMatch(each -> each.attribute.needsHeader());
      int read =
          missing.isEmpty() ? 0 : read(mailbox, pending, missing, needsHeaders).cardinality();
      if (needsHeaders) {
        messages.metrics().generate("casemap.cache.misses").add(read);
        messages.metrics().generate("casemap.cache.hits").add(wanted - read);
      }
    }
  }

  private String user() {
    return messages.session().getUser().asString();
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

  /** Returns the messages that this search had to read itself. */
  private BitSet read(
      Mailbox mailbox, List<? extends Pending<?>> own, BitSet missing, boolean withHeaders)
      throws IOException {
    List<Object> pass = List.of(user(), mailbox.getMailboxId(), mailbox.getUidValidity());
    BitSet read = new BitSet();
    List<Pending<?>> joined =
        requireNonNull(
            passes.merge(
                pass,
                List.copyOf(own),
                (all, added) -> Stream.concat(all.stream(), added.stream()).toList()));
    own.forEach(each -> each.join(joined));
    try {
      messages.readHeaders(
          missing,
          withHeaders,
          index -> own.stream().anyMatch(each -> each.lacksAfterAsking(index)),
          (index, message) -> {
            read.set(index);
            for (Pending<?> each : requireNonNull(passes.get(pass))) {
              if (withHeaders || !each.attribute.needsHeader()) {
                each.addIfMissing(messages.view().uid(index), message);
              }
            }
          });
      return read;
    } finally {
      // First, so that a search that comes now finds the values in one place or the other.
      own.forEach(Pending::store);
      passes.computeIfPresent(
          pass,
          (same, all) ->
              all.size() == own.size()
                  ? null
                  : all.stream().filter(each -> !own.contains(each)).toList());
    }
  }

  /** One attribute that one search is loading. Other searches' threads may add to it. */
  final class Pending<V> {
    private final Column.Id id;
    private final MessageAttribute<V> attribute;
    private final Map<Integer, V> added = new ConcurrentHashMap<>();
    private Column<V> column;
    private volatile int[] rows;
    private int stored;

    /** By UID, what was read before this search joined the pass. */
    private final List<LongFunction<@Nullable V>> earlier = new ArrayList<>();

    @SuppressWarnings("unchecked") // An attribute's name fixes the type of its values.
    Pending(Mailbox mailbox, MessageAttribute<V> attribute) {
      this.id =
          new Column.Id(
              mailbox.getMailboxId().serialize(),
              mailbox.getUidValidity().asLong(),
              attribute.name());
      this.attribute = attribute;
      this.column = (Column<V>) Objects.requireNonNullElse(cache.get(user(), id), Column.empty());
      this.rows = column.rowsOf(messages.view());
    }

    @SuppressWarnings("unchecked") // An attribute's name fixes the type of its values.
    void join(List<Pending<?>> pass) {
      Column<V> cached = (Column<V>) cache.get(user(), id);
      if (cached != null) {
        earlier.add(cached::valueOf);
      }
      for (Pending<?> other : pass) {
        if (other.id.equals(id)) {
          earlier.add(((Pending<V>) other)::addedFor);
        }
      }
    }

    private @Nullable V addedFor(long uid) {
      return added.get(messages.view().indexOf(uid));
    }

    boolean lacksAfterAsking(int index) {
      for (int i = 0; i < earlier.size() && lacks(index); i++) {
        V value = earlier.get(i).apply(messages.view().uid(index));
        if (value != null) {
          added.put(index, value);
        }
      }
      return lacks(index);
    }

    private boolean lacks(int index) {
      return rows[index] < 0 && !added.containsKey(index);
    }

    void addIfMissing(long uid, MailMessage message) throws IOException {
      int index = messages.view().indexOf(uid);
      if (index >= 0 && lacks(index)) {
        added.put(index, attribute.reader().read(message));
      }
    }

    void addIfMissing(int index, StoredFacts stored) {
      if (rows[index] < 0) {
        added.put(index, requireNonNull(attribute.stored()).apply(stored));
      }
    }

    void store() {
      if (added.size() > stored) {
        stored = added.size();
        column = column.with(added, messages.view(), attribute.weigher());
        rows = column.rowsOf(messages.view());
        cache.put(user(), id, column);
      }
    }
  }
}
