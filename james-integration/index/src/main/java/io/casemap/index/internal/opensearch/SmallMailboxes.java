package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex.Coverage;
import io.casemap.index.internal.MessageIndex.Findings;
import io.casemap.index.internal.Uids;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/**
 * Finds the coverage and hits of many small mailboxes in one request. Each mailbox lies in one
 * shard, so its two still come from one moment.
 */
final class SmallMailboxes {
  /** With more blocks of UIDs than this, a mailbox is left to a request of its own. */
  private static final int MOST_BLOCKS = 64;

  private static final String MAILBOXES = "mailboxes";

  private SmallMailboxes() {}

  /**
   * By the mailbox's name. It leaves out those that turn out to be large, or to have had two
   * owners.
   */
  static Map<String, Findings> find(
      SearchRequests searches,
      List<IndexedMailbox> mailboxes,
      List<IndexQuery> queries,
      BooleanSupplier abandoned)
      throws IOException {
    List<String> names = mailboxes.stream().map(IndexedMailbox::name).toList();
    Object within = Map.of("terms", Map.of(Schema.MAILBOX, names));
    List<Object> filters =
        new ArrayList<>(List.of(within, Schema.allOf(within, Schema.term(Schema.TOO_LARGE, true))));
    queries.forEach(query -> filters.add(Schema.allOf(within, Schema.query(query))));
    Object terms =
        Map.of("field", Schema.OWNED_MAILBOX, "size", 2 * names.size(), "execution_hint", "map");
    Object byMailbox = Map.of("terms", terms, "aggs", UidSets.byBlock(MOST_BLOCKS));
    Map<String, Object> aggregations = new HashMap<>();
    for (int i = 0; i < filters.size(); i++) {
      aggregations.put(
          "set" + i, Map.of("filter", filters.get(i), "aggs", Map.of(MAILBOXES, byMailbox)));
    }
    Map<String, Object> search = Map.of("query", Schema.allOf(within), "aggs", aggregations);
    try {
      JsonObject reply = searches.inShardsOf(mailboxes, search, abandoned);
      return findings(names, reply.getAsJsonObject("aggregations"), filters.size());
    } catch (Refusal e) {
      if (e.hasTooManyBuckets()) {
        return Map.of();
      }
      throw e;
    }
  }

  private static Map<String, Findings> findings(List<String> names, JsonObject sets, int count)
      throws IOException {
    Map<String, long[][]> uids = new HashMap<>();
    names.forEach(name -> uids.put(name, new long[count][0]));
    for (int i = 0; i < count; i++) {
      JsonObject mailboxes = sets.getAsJsonObject("set" + i).getAsJsonObject(MAILBOXES);
      if (mailboxes.get("sum_other_doc_count").getAsLong() > 0) {
        return Map.of();
      }
      for (JsonElement each : mailboxes.getAsJsonArray("buckets")) {
        JsonObject listing = each.getAsJsonObject();
        String name = IndexedMailbox.parse(listing.get("key").getAsString()).name();
        long[][] own = uids.get(name);
        if (own == null || own[i].length > 0 || UidSets.end(listing) < Long.MAX_VALUE) {
          uids.remove(name);
        } else {
          LongStream.Builder set = LongStream.builder();
          UidSets.read(listing, Long.MAX_VALUE, set);
          own[i] = set.build().toArray();
        }
      }
    }
    Map<String, Findings> findings = new HashMap<>();
    uids.forEach(
        (name, own) -> {
          Coverage coverage = new Coverage(Uids.without(own[0], own[1]), own[1]);
          findings.put(name, new Findings(coverage, List.of(own).subList(2, count)));
        });
    return findings;
  }
}
