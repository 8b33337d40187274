package io.casemap.index.internal.opensearch;

import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexedMailbox;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Search requests, which give a whole reply or fail. */
record SearchRequests(Cluster cluster, String alias) {
  /** Asks the one shard that holds a mailbox. */
  JsonObject inShardOf(String mailboxId, Map<String, Object> search, BooleanSupplier abandoned)
      throws IOException {
    String routing = "&routing=" + Schema.routing(mailboxId);
    return ask(routing, search, cluster.settings.searchTimeout(), abandoned);
  }

  /** For several mailboxes it asks every shard, since a URL cannot name many. */
  JsonObject inShardsOf(
      Collection<IndexedMailbox> mailboxes, Map<String, Object> search, BooleanSupplier abandoned)
      throws IOException {
    return mailboxes.size() == 1
        ? inShardOf(mailboxes.iterator().next().id(), search, abandoned)
        : ask("", search, cluster.settings.searchTimeout(), abandoned);
  }

  /** For upkeep, where no user waits. */
  JsonObject inAllShards(Map<String, Object> search) throws IOException {
    return ask("", search, cluster.settings.writeTimeout(), () -> false);
  }

  /** Throws unless some shard answers a search in time. A busy cluster counts as answering. */
  void probe() throws IOException {
    byte[] search = Cluster.json(Map.of("size", 0, "query", Schema.term(Schema.MAILBOX, "-")));
    String path = alias + "/_search?allow_partial_search_results=true";
    try {
      cluster.send("POST", path, search, cluster.settings.searchTimeout(), () -> false);
    } catch (Refusal e) {
      if (e.status != Refusal.BUSY) {
        throw e;
      }
    }
  }

  private JsonObject ask(
      String routing, Map<String, Object> search, Duration timeout, BooleanSupplier abandoned)
      throws IOException {
    Map<String, Object> request = new HashMap<>(search);
    request.putIfAbsent("size", 0);
    request.put("track_total_hits", false);
    // So that the cluster gives up when we do.
    request.put("timeout", timeout.toMillis() + "ms");
    String path = alias + "/_search?allow_partial_search_results=false" + routing;
    JsonObject reply = cluster.send("POST", path, Cluster.json(request), timeout, abandoned);
    JsonObject shards = reply.getAsJsonObject("_shards");
    // "terminated_early" tells nothing: we set no terminate_after, and OpenSearch 3 sets the flag
    // on whole replies when it has stopped counting hits.
    if (reply.get("timed_out").getAsBoolean()
        || shards.get("failed").getAsInt() > 0
        || shards.get("successful").getAsInt() < Math.max(1, shards.get("total").getAsInt())) {
      throw new IOException("OpenSearch gave only a part of an answer");
    }
    return reply;
  }
}
