package io.casemap.index.internal.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Search requests, which give a whole reply or fail. */
record Searches(Cluster cluster, String alias) {
  /** Asks the one shard that holds a mailbox. */
  JsonObject inShardOf(String mailboxId, Map<String, Object> search) throws IOException {
    return ask("&routing=" + Schema.routing(mailboxId), search, cluster.settings.searchTimeout());
  }

  /** For upkeep, where no user waits. */
  JsonObject inAllShards(Map<String, Object> search) throws IOException {
    return ask("", search, cluster.settings.writeTimeout());
  }

  private JsonObject ask(String routing, Map<String, Object> search, Duration timeout)
      throws IOException {
    Map<String, Object> request = new HashMap<>(search);
    request.putIfAbsent("size", 0);
    request.put("track_total_hits", false);
    // So that the cluster gives up when we do.
    request.put("timeout", timeout.toMillis() + "ms");
    String path = alias + "/_search?allow_partial_search_results=false" + routing;
    JsonObject reply = cluster.send("POST", path, Cluster.json(request), timeout);
    JsonObject shards = reply.getAsJsonObject("_shards");
    if (reply.get("timed_out").getAsBoolean()
        || (reply.has("terminated_early") && reply.get("terminated_early").getAsBoolean())
        || shards.get("failed").getAsInt() > 0
        || shards.get("successful").getAsInt() < Math.max(1, shards.get("total").getAsInt())) {
      throw new IOException("OpenSearch gave only a part of an answer");
    }
    return reply;
  }
}
