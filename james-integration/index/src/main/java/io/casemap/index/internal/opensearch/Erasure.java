package io.casemap.index.internal.opensearch;

import static io.casemap.index.internal.opensearch.Cluster.NO_BODY;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;

/**
 * Has OpenSearch erase removed documents from its files. It keeps the recent ones for as long as a
 * replica may ask for them. Each copy of a shard says which those are in a retention lease, which
 * moves on every 30 seconds, so erasing first waits for the leases.
 */
record Erasure(Cluster cluster, String alias, BooleanSupplier abandoned) {
  private static final Duration LONGEST_WAIT_FOR_LEASES = Duration.ofMinutes(2);
  private static final long LOOK_EVERY_MILLIS = 1000;
  private static final Duration LONGEST_MERGE = Duration.ofHours(24);

  void run() throws IOException {
    inAllShards("_refresh", cluster.settings.writeTimeout());
    try {
      awaitLeases();
    } catch (IOException e) {
      // All but the recent documents can still be erased.
      rewriteFiles();
      throw e;
    }
    rewriteFiles();
  }

  private void awaitLeases() throws IOException {
    Map<String, Long> lastWrite = byShard(Erasure::lastWrite, Math::max);
    long end = System.nanoTime() + LONGEST_WAIT_FOR_LEASES.toNanos();
    while (byShard(Erasure::firstRetained, Math::min).entrySet().stream()
        .anyMatch(shard -> shard.getValue() <= lastWrite.getOrDefault(shard.getKey(), -1L))) {
      if (System.nanoTime() - end > 0) {
        throw new IOException("OpenSearch keeps removed documents for a replica that is away");
      }
      Cluster.pause(LOOK_EVERY_MILLIS);
    }
  }

  private static long lastWrite(JsonObject copy) {
    return copy.getAsJsonObject("seq_no").get("max_seq_no").getAsLong();
  }

  private static long firstRetained(JsonObject copy) {
    return copy.getAsJsonObject("retention_leases").getAsJsonArray("leases").asList().stream()
        .mapToLong(lease -> lease.getAsJsonObject().get("retaining_seq_no").getAsLong())
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** For each shard, one sequence number that is chosen among those of its copies. */
  private Map<String, Long> byShard(ToLongFunction<JsonObject> value, BinaryOperator<Long> choice)
      throws IOException {
    String path = alias + "/_stats/docs?level=shards";
    JsonObject stats =
        cluster.send("GET", path, NO_BODY, cluster.settings.writeTimeout(), abandoned);
    Map<String, Long> chosen = new HashMap<>();
    for (JsonElement index : stats.getAsJsonObject("indices").asMap().values()) {
      for (Map.Entry<String, JsonElement> shard :
          index.getAsJsonObject().getAsJsonObject("shards").entrySet()) {
        for (JsonElement copy : shard.getValue().getAsJsonArray()) {
          chosen.merge(shard.getKey(), value.applyAsLong(copy.getAsJsonObject()), choice);
        }
      }
    }
    return chosen;
  }

  /** The first flush lets go of the removed documents, and the second of the merged files. */
  private void rewriteFiles() throws IOException {
    inAllShards("_flush", cluster.settings.writeTimeout());
    inAllShards("_forcemerge?only_expunge_deletes=true&flush=true", LONGEST_MERGE);
    inAllShards("_refresh", cluster.settings.writeTimeout());
  }

  private void inAllShards(String action, Duration timeout) throws IOException {
    JsonObject reply = cluster.send("POST", alias + "/" + action, NO_BODY, timeout, abandoned);
    if (reply.getAsJsonObject("_shards").get("failed").getAsInt() > 0) {
      throw new IOException("some of OpenSearch's shards failed at " + action);
    }
  }
}
