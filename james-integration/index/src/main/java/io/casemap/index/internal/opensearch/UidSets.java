package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Sets of UIDs as aggregations, which unlike hits need no fetching and do not end at 10,000. Each
 * document names a block of UIDs and its own bit in it, so a block's sum is its bitmap.
 */
final class UidSets {
  static final String BLOCK = "block";
  static final String BIT = "bit";
  static final String HASH_HIGH = "hash_high";
  static final String HASH_LOW = "hash_low";

  /** OpenSearch sums doubles, which are exact below 2^53. */
  static final int BLOCK_SIZE = 52;

  /** So many hashes of 32 bits have an exact sum. */
  static final int MOST_SUMMED = 1 << 21;

  private static final String BLOCKS = "blocks";

  private UidSets() {}

  static Map<String, Long> fields(long uid) {
    return Map.ofEntries(
        Map.entry(BLOCK, uid / BLOCK_SIZE),
        Map.entry(BIT, 1L << (uid % BLOCK_SIZE)),
        Map.entry(HASH_HIGH, hash(uid) >>> 32),
        Map.entry(HASH_LOW, hash(uid) & 0xFFFFFFFFL));
  }

  /** SplitMix64, so that sets with the same sum of UIDs differ in their sums of hashes. */
  private static long hash(long uid) {
    long z = uid * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Asks for the UIDs that pass a filter, in their lowest blocks. */
  static Map<String, Object> listing(Object filter, int mostBlocks) {
    return Map.of("filter", filter, "aggs", byBlock(mostBlocks));
  }

  /** The same for the documents of any bucket, as its aggregations. */
  static Map<String, Object> byBlock(int mostBlocks) {
    Map<String, Object> blocks =
        Map.of(
            "field", BLOCK,
            "size", mostBlocks,
            "shard_size", mostBlocks,
            "order", Map.of("_key", "asc"),
            "collect_mode", "depth_first");
    return Map.of(BLOCKS, Map.of("terms", blocks, "aggs", Map.of(BIT, sum(BIT))));
  }

  /** The first block of which a listing says nothing; the greatest long if it is complete. */
  static long end(JsonObject listing) {
    JsonObject blocks = listing.getAsJsonObject(BLOCKS);
    if (blocks.get("sum_other_doc_count").getAsLong() == 0) {
      return Long.MAX_VALUE;
    }
    int last = blocks.getAsJsonArray("buckets").size() - 1;
    return blocks.getAsJsonArray("buckets").get(last).getAsJsonObject().get("key").getAsLong() + 1;
  }

  /** Gives a listing's UIDs before the block {@code end}, in rising order. */
  static void read(JsonObject listing, long end, LongStream.Builder uids) throws IOException {
    for (JsonElement each : listing.getAsJsonObject(BLOCKS).getAsJsonArray("buckets")) {
      JsonObject bucket = each.getAsJsonObject();
      long block = bucket.get("key").getAsLong();
      long bits = summed(bucket, BIT);
      if (Long.bitCount(bits) != bucket.get("doc_count").getAsLong()) {
        throw new IOException("the index holds documents that casemap did not write");
      }
      for (; bits != 0 && block < end; bits &= bits - 1) {
        uids.add(block * BLOCK_SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }

  /** Asks for the count and a checksum of the UIDs that pass a filter. */
  static Map<String, Object> checksum(Object filter) {
    return Map.of(
        "filter", filter, "aggs", Map.of(HASH_HIGH, sum(HASH_HIGH), HASH_LOW, sum(HASH_LOW)));
  }

  /** Another set of the same size passes once in 2^64 times, at most. */
  static boolean isChecksumOf(JsonObject checksum, long[] uids) {
    long high = 0;
    long low = 0;
    for (long uid : uids) {
      high += hash(uid) >>> 32;
      low += hash(uid) & 0xFFFFFFFFL;
    }
    return checksum.get("doc_count").getAsLong() == uids.length
        && summed(checksum, HASH_HIGH) == high
        && summed(checksum, HASH_LOW) == low;
  }

  private static Map<String, Object> sum(String field) {
    return Map.of("sum", Map.of("field", field));
  }

  private static long summed(JsonObject bucket, String field) {
    return (long) bucket.getAsJsonObject(field).get("value").getAsDouble();
  }
}
