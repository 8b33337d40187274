package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex.Findings;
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
    Map<String, Object> byMailbox =
        Map.of(
            "terms",
                Map.of(
                    "field",
                    Schema.OWNED_MAILBOX,
                    "size",
                    2 * names.size(),
                    "execution_hint",
                    "map"),
            "aggs", UidSets.byBlock(MOST_BLOCKS));
    Map<String, Object> aggregations = new HashMap<>();
    for (int i = 0; i < filters.size(); i++) {
      aggregations.put(
          "set" + i, Map.of("filter", filters.get(i), "aggs", Map.of(MAILBOXES, byMailbox)));
    }
    JsonObject sets;
    try {
      sets =
          searches
              .inShardsOf(
                  mailboxes, Map.of("query", Schema.allOf(within), "aggs", aggregations), abandoned)
              .getAsJsonObject("aggregations");
    } catch (Refusal e) {
      if (e.causedBy(Refusal.TOO_MANY_BUCKETS)) {
        return Map.of();
      }
      throw e;
    }
    return findings(names, sets, filters.size());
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
        (name, own) ->
            findings.put(
                name,
                new Findings(Finder.coverage(own[0], own[1]), List.of(own).subList(2, count))));
    return findings;
  }
}
