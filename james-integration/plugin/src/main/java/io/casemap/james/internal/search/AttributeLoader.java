package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import io.casemap.index.internal.StoredFacts;
import io.casemap.internal.SharedCache;
import io.casemap.james.internal.storage.MailboxView;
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
import org.apache.james.mailbox.model.Mailbox;

/**
 * Gets attributes from the cache or the index, and reads the headers of just the other messages.
 *
 * @param underWay what searches are loading just now, by user and mailbox. Whichever of them reads
 *     a header works out the attributes of all, so that a burst of searches reads it once. It is
 *     synchronized.
 */
record AttributeLoader(
    Mailbox mailbox,
    StoredMessages messages,
    Optional<IndexLookup> index,
    SharedCache<Column.Id, Column<?>> cache,
    ListMultimap<List<Object>, AttributeLoader.Pending<?>> underWay) {
  /** A column, with the row of each message of the view. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
  record Loaded<V>(Column<V> column, int[] rows) {
    V at(int index) {
      return column.value(rows[index]);
    }
  }

  <V> Loaded<V> load(MessageAttribute<V> attribute, BitSet wanted) throws IOException {
    return load(List.of(attribute), wanted).get(0);
  }

  /**
   * Loads each attribute for every wanted message that is still present afterwards, in one pass.
   */
  <V> List<Loaded<V>> load(List<MessageAttribute<V>> attributes, BitSet wanted) throws IOException {
    return load(List.of(this), attributes, List.of(wanted)).get(0);
  }

  /** The same for several mailboxes of one search, of which the index is asked at once. */
  static <V> List<List<Loaded<V>>> load(
      List<AttributeLoader> mailboxes, List<MessageAttribute<V>> attributes, List<BitSet> wanted)
      throws IOException {
    List<Load<V>> loads = new ArrayList<>();
    try {
      for (int i = 0; i < mailboxes.size(); i++) {
        loads.add(mailboxes.get(i).new Load<>(wanted.get(i)));
        attributes.forEach(loads.get(i)::join);
      }
      Optional<IndexLookup> index = mailboxes.stream().findFirst().flatMap(AttributeLoader::index);
      if (index.isPresent() && attributes.stream().allMatch(each -> each.stored() != null)) {
        index.get().readFacts(loads.stream().map(Load::factsWanted).toList());
      }
      for (Load<V> load : loads) {
        load.readTheRest();
      }
    } finally {
      try {
        // Also after a stop, so that the next search goes on from there.
        loads.forEach(load -> load.pending.forEach(Pending::store));
      } finally {
        // Last, so that a search that comes now finds the values in one place or the other.
        loads.forEach(Load::leave);
      }
    }
    return loads.stream()
        .map(load -> load.pending.stream().map(each -> each.loaded).toList())
        .toList();
  }

  private String user() {
    return messages.session().getUser().asString();
  }

  /** The attributes that one search is loading for this mailbox. */
  private final class Load<V> {
    private final List<Object> key =
        List.of(user(), mailbox.getMailboxId(), mailbox.getUidValidity());
    private final MailboxView view = messages.view();
    private final List<Pending<V>> pending = new ArrayList<>();
    private final BitSet missing = new BitSet();
    private final BitSet wanted;

    Load(BitSet wanted) {
      this.wanted = wanted;
    }

    void join(MessageAttribute<V> attribute) {
      Pending<V> own;
      synchronized (underWay) {
        own = new Pending<>(attribute, underWay.get(key));
        pending.add(own);
        underWay.put(key, own);
      }
      // Outside the lock, since it walks the whole mailbox.
      missing.or(own.findRows(wanted));
    }

    IndexLookup.FactsWanted factsWanted() {
      return new IndexLookup.FactsWanted(
          view, missing, (facts, uid) -> pending.forEach(each -> each.add(uid, facts)));
    }

    void readTheRest() throws IOException {
      boolean withHeaders = pending.stream().anyMatch(each -> each.attribute.needsHeader());
      BitSet read = new BitSet();
      messages.readHeaders(
          missing,
          withHeaders,
          index -> pending.stream().anyMatch(each -> each.lacks(view.uid(index))),
          (index, message) -> {
            read.set(index);
            for (Pending<?> each : List.copyOf(underWay.get(key))) {
              if (withHeaders || !each.attribute.needsHeader()) {
                each.add(view.uid(index), message);
              }
            }
          });
      if (withHeaders) {
        int misses = read.cardinality();
        messages.metrics().generate("casemap.cache.misses").add(misses);
        messages.metrics().generate("casemap.cache.hits").add(wanted.cardinality() - misses);
      }
    }

    void leave() {
      underWay.get(key).removeAll(pending);
    }
  }

  /** One attribute that one search is loading. Other searches' threads may add to it. */
  final class Pending<V> {
    private final MessageAttribute<V> attribute;
    private final Column.Id id;
    private final Column<V> cached;

    /** Further values by UID. All searches that are loading this attribute have the same map. */
    private final Map<Long, V> added;

    private Loaded<V> loaded;
    private boolean lackedAny;

    @SuppressWarnings("unchecked") // An attribute's name fixes the type of its values.
    Pending(MessageAttribute<V> attribute, List<Pending<?>> others) {
      this.attribute = attribute;
      id =
          new Column.Id(
              mailbox.getMailboxId().serialize(),
              mailbox.getUidValidity().asLong(),
              attribute.name());
      cached = (Column<V>) Objects.requireNonNullElse(cache.get(user(), id), Column.empty());
      added =
          others.stream()
              .filter(other -> other.id.equals(id))
              .map(other -> (Map<Long, V>) other.added)
              .findAny()
              .orElseGet(ConcurrentHashMap::new);
      loaded = new Loaded<>(cached, new int[0]);
    }

    /** Returns the wanted messages that have no row. */
    BitSet findRows(BitSet wanted) {
      loaded = new Loaded<>(cached, cached.rowsOf(messages.view()));
      BitSet missing = new BitSet();
      for (int index = 0; index < loaded.rows.length; index++) {
        if (loaded.rows[index] < 0 && wanted.get(index)) {
          missing.set(index);
        }
      }
      lackedAny = !missing.isEmpty();
      return missing;
    }

    boolean lacks(long uid) {
      return !cached.has(uid) && !added.containsKey(uid);
    }

    void add(long uid, MailMessage message) throws IOException {
      if (lacks(uid)) {
        added.put(uid, attribute.reader().read(message));
      }
    }

    void add(long uid, StoredFacts facts) {
      if (lacks(uid)) {
        added.put(uid, requireNonNull(attribute.stored()).apply(facts));
      }
    }

    void store() {
      if (lackedAny && !added.isEmpty()) {
        Column<V> column = cached.with(added, messages.view(), attribute.weigher());
        loaded = new Loaded<>(column, column.rowsOf(messages.view()));
        cache.put(user(), id, column);
      }
    }
  }
}
