package io.casemap.index.internal.opensearch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexedMailbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one mailbox. Each of them is done when {@link #finish} returns.
 *
 * <p>An attempt that we gave up on may still land. So each addition has the time as its version,
 * and OpenSearch refuses it once the entry was replaced or removed. A late removal only leaves a
 * message to the scan.
 */
final class Bulk {
  /** Hosted clusters may take no more than 10 MiB. */
  private static final int MOST_OCTETS = 5 << 20;

  private static final int MOST_ITEMS = 5000;
  private static final int TOO_LARGE = 413;
  private static final int RETRIES = 5;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final AtomicLong LAST_VERSION = new AtomicLong();

  /** {@code entry} is null for a removal. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Item(long uid, @Nullable IndexEntry entry, byte[] lines) {}

  private final Cluster cluster;
  private final String alias;
  private final IndexedMailbox mailbox;
  private final List<Item> waiting = new ArrayList<>();
  private long octets;

  Bulk(Cluster cluster, String alias, IndexedMailbox mailbox) {
    this.cluster = cluster;
    this.alias = alias;
    this.mailbox = mailbox;
  }

  void add(IndexEntry entry) throws IOException {
    put(item(entry.uid(), entry, true));
  }

  void remove(long uid) throws IOException {
    // With a version, a removal would make a deleted index again, in spite of require_alias.
    put(item(uid, null, false));
  }

  private Item item(long uid, @Nullable IndexEntry entry, boolean versioned) {
    Map<String, Object> target = new HashMap<>(Map.of("_id", mailbox.nameOf(uid)));
    target.put("routing", Schema.routing(mailbox.id()));
    if (versioned) {
      long micros = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
      target.put("version", LAST_VERSION.updateAndGet(last -> Math.max(last + 1, micros)));
      // An equal version is accepted, so that a request can be repeated.
      target.put("version_type", "external_gte");
    }
    return new Item(
        uid,
        entry,
        entry == null
            ? lines(Map.of("delete", target))
            : lines(Map.of("index", target), Schema.document(mailbox, entry)));
  }

  private static byte[] lines(Object... values) {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    for (Object value : values) {
      lines.writeBytes(Cluster.json(value));
      lines.write('\n');
    }
    return lines.toByteArray();
  }

  private void put(Item item) throws IOException {
    if (octets + item.lines().length > MOST_OCTETS || waiting.size() == MOST_ITEMS) {
      finish();
    }
    waiting.add(item);
    octets += item.lines().length;
  }

  void finish() throws IOException {
    send(waiting, 0);
    waiting.clear();
    octets = 0;
  }

  private void send(List<Item> items, int attempt) throws IOException {
    if (items.isEmpty()) {
      return;
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    items.forEach(item -> body.writeBytes(item.lines()));
    String path = alias + "/_bulk?require_alias=true&filter_path=items.*.status,items.*.error.type";
    List<@Nullable Refusal> outcomes;
    try {
      outcomes = outcomes(cluster.write("POST", path, body.toByteArray()), items.size());
    } catch (Refusal e) {
      if (e.status == TOO_LARGE && items.size() > 1) {
        send(items.subList(0, items.size() / 2), attempt);
        send(items.subList(items.size() / 2, items.size()), attempt);
        return;
      }
      outcomes = Collections.nCopies(items.size(), e);
    }
    List<Item> again = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Refusal refusal = outcomes.get(i);
      if (refusal != null) {
        again.add(nextTry(items.get(i), refusal, attempt));
      }
    }
    if (!again.isEmpty()) {
      Cluster.pause(FIRST_PAUSE_MILLIS << attempt);
      send(again, attempt + 1);
    }
  }

  /** The reply is 200 whatever became of its items. Null stands for one that was done. */
  private static List<@Nullable Refusal> outcomes(JsonObject reply, int count) throws IOException {
    if (!(reply.get("items") instanceof JsonArray items && items.size() == count)) {
      throw new IOException("OpenSearch did not answer for each write");
    }
    List<@Nullable Refusal> outcomes = new ArrayList<>();
    for (JsonElement each : items) {
      JsonObject item = each.getAsJsonObject().asMap().values().iterator().next().getAsJsonObject();
      outcomes.add(item.has("error") ? new Refusal(item.get("status").getAsInt(), item) : null);
    }
    return outcomes;
  }

  /** A text that the cluster will never take is left to the scan, and holds up no other. */
  private Item nextTry(Item item, Refusal refusal, int attempt) throws Refusal {
    IndexEntry entry = item.entry();
    if (refusal.status == Refusal.BUSY && attempt < RETRIES) {
      return item;
    }
    if (refusal.status == Refusal.CONFLICT && attempt < RETRIES) {
      // We still wait for this write, so it is not late: another server's clock is ahead of ours.
      return item(item.uid(), entry, false);
    }
    if ((refusal.status == TOO_LARGE || refusal.type.equals("mapper_parsing_exception"))
        && entry != null
        && entry.texts() != null) {
      return item(item.uid(), new IndexEntry(item.uid(), null, entry.facts()), true);
    }
    throw refusal;
  }
}
