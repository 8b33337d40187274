package io.casemap.index.internal.opensearch;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.StoredFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** One OpenSearch index for all mailboxes, with a document for each message. */
public final class OpenSearchIndex implements MessageIndex {
  private static final int PAGE = 2000;
  private static final int PROBES = 2;

  private final Cluster cluster;
  private final String alias;
  private final SearchRequests searches;
  private final Finder finder;
  private final NoteDocument note;
  private boolean unpublished;

  private OpenSearchIndex(Cluster cluster, String alias) {
    this.cluster = cluster;
    this.alias = alias;
    this.searches = new SearchRequests(cluster, alias);
    this.finder = new Finder(searches);
    this.note = new NoteDocument(searches);
  }

  public static Opener at(OpenSearchSettings settings) {
    Cluster cluster = new Cluster(settings);
    return (format, discarded) -> {
      try {
        OpenSearchIndex index = new OpenSearchIndex(cluster, Schema.open(cluster, format));
        // Probe now, so that a slow cluster fails the opening and not a user's search.
        index.searches.probe();
        return index;
      } catch (Refusal e) {
        throw e.withReason();
      }
    };
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public boolean isUsableAfterFailure() {
    for (int tries = 1; ; tries++) {
      try {
        searches.probe();
        return true;
      } catch (IOException e) {
        if (tries == PROBES) {
          return false;
        }
      }
    }
  }

  @Override
  public void add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException {
    unpublished |= !entries.isEmpty();
    Bulk bulk = new Bulk(cluster, alias, mailbox);
    for (IndexEntry entry : entries) {
      bulk.add(entry);
    }
    bulk.finish();
  }

  @Override
  public void remove(IndexedMailbox mailbox, long[] uids) throws IOException {
    unpublished |= uids.length > 0;
    Bulk bulk = new Bulk(cluster, alias, mailbox);
    for (long uid : uids) {
      bulk.remove(uid);
    }
    bulk.finish();
  }

  @Override
  public long removeMailbox(String mailboxId) throws IOException {
    // Only what can be found is removed, and other servers may have written too.
    refresh();
    Object query = Schema.term(Schema.MAILBOX_ID, mailboxId);
    Map<String, IndexedMailbox> byName = new HashMap<>();
    mailboxes(query, page -> searches.inShardOf(mailboxId, page, () -> false))
        .forEach(mailbox -> byName.put(mailbox.name(), mailbox));
    long count = 0;
    for (IndexedMailbox mailbox : byName.values()) {
      long[] uids = find(mailbox, List.of()).coverage().all();
      remove(mailbox, uids);
      count += uids.length;
    }
    return count;
  }

  @Override
  public void publish() throws IOException {
    if (unpublished) {
      refresh();
    }
  }

  private void refresh() throws IOException {
    cluster.write("POST", alias + "/_refresh", Cluster.NO_BODY);
    unpublished = false;
  }

  /** OpenSearch has logged a write to disk before it answers. */
  @Override
  public void save() {}

  /** A request cannot set a pace. Each node makes one forced merge at a time. */
  @Override
  public void purge(Pace pace, BooleanSupplier abandoned) throws IOException {
    new Erasure(cluster, alias, abandoned).run();
  }

  /**
   * OpenSearch verifies its own checksums when it merges or copies files, and has no call for it.
   */
  @Override
  public void verify() {}

  @Override
  public String updateNote(UnaryOperator<String> change) throws IOException {
    return note.update(change);
  }

  @Override
  public List<Findings> find(
      List<IndexedMailbox> mailboxes, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException {
    return finder.find(mailboxes, queries, abandoned);
  }

  @Override
  public void readFacts(
      Map<IndexedMailbox, long[]> uids,
      Function<IndexedMailbox, FactReader> readers,
      BooleanSupplier abandoned)
      throws IOException {
    Map<String, FactReader> byName = new HashMap<>();
    List<String> ids = new ArrayList<>();
    uids.forEach(
        (mailbox, wanted) -> {
          byName.put(mailbox.name(), readers.apply(mailbox));
          Arrays.stream(wanted).forEach(uid -> ids.add(mailbox.nameOf(uid)));
        });
    for (int from = 0; from < ids.size(); from += PAGE) {
      List<String> page = ids.subList(from, Math.min(ids.size(), from + PAGE));
      Map<String, Object> search =
          Map.of(
              "query", Schema.allOf(Map.of("ids", Map.of("values", page))),
              "size", page.size(),
              "stored_fields", "_none_",
              "docvalue_fields", List.of(Schema.OWNED_MAILBOX, Schema.UID, Schema.FACTS));
      JsonObject hits =
          searches.inShardsOf(uids.keySet(), search, abandoned).getAsJsonObject("hits");
      for (JsonElement hit : hits.getAsJsonArray("hits")) {
        JsonObject fields = hit.getAsJsonObject().getAsJsonObject("fields");
        if (fields.has(Schema.FACTS)) {
          String name = IndexedMailbox.parse(fields.get(Schema.OWNED_MAILBOX).getAsString()).name();
          byte[] facts = Base64.getDecoder().decode(fields.get(Schema.FACTS).getAsString());
          long uid = fields.get(Schema.UID).getAsLong();
          requireNonNull(byName.get(name)).read(uid, new StoredFacts(facts));
        }
      }
    }
  }

  @Override
  public List<IndexedMailbox> mailboxes() throws IOException {
    // Other servers may have written too.
    refresh();
    return mailboxes(Map.of("match_all", Map.of()), searches::inAllShards);
  }

  private interface Search {
    JsonObject run(Map<String, Object> request) throws IOException;
  }

  private static List<IndexedMailbox> mailboxes(Object query, Search search) throws IOException {
    List<IndexedMailbox> mailboxes = new ArrayList<>();
    Map<String, Object> page = new HashMap<>(Map.of("size", PAGE));
    page.put(
        "sources", List.of(Map.of("name", Map.of("terms", Map.of("field", Schema.OWNED_MAILBOX)))));
    while (true) {
      JsonObject found =
          search
              .run(Map.of("query", query, "aggs", Map.of("page", Map.of("composite", page))))
              .getAsJsonObject("aggregations")
              .getAsJsonObject("page");
      JsonArray buckets = found.getAsJsonArray("buckets");
      for (JsonElement bucket : buckets) {
        JsonObject key = bucket.getAsJsonObject().getAsJsonObject("key");
        mailboxes.add(IndexedMailbox.parse(key.get("name").getAsString()));
      }
      if (buckets.size() < PAGE) {
        return mailboxes;
      }
      page.put("after", found.get("after_key"));
    }
  }

  /** The messages once, and the bytes with those of the replicas. */
  @Override
  public Size size() throws IOException {
    JsonObject all = cluster.get(alias + "/_stats/docs,store").getAsJsonObject("_all");
    long documents =
        all.getAsJsonObject("primaries").getAsJsonObject("docs").get("count").getAsLong();
    return new Size(
        Math.max(0, documents - note.find().size()),
        all.getAsJsonObject("total").getAsJsonObject("store").get("size_in_bytes").getAsLong());
  }

  /** The connections belong to the opener. */
  @Override
  public void close() {}
}
