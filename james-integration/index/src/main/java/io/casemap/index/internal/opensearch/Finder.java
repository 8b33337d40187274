package io.casemap.index.internal.opensearch;

import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex.Coverage;
import io.casemap.index.internal.MessageIndex.Findings;
import io.casemap.index.internal.Uids;
import io.casemap.internal.BoundedCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds a mailbox's coverage and hits. The aggregations of one request to one shard share a reader,
 * so a request asks for both, and each UID is decided by one request. A remembered coverage is not
 * listed again, but is verified by a checksum, since any server may have written to the index.
 */
final class Finder {
  /** Well below OpenSearch's search.max_buckets, which is 65,535. */
  private static final int MOST_BUCKETS = 20_000;

  private static final int MAILBOXES_AT_ONCE = 500;
  private static final int FEWEST_UIDS_REMEMBERED = 1000;
  private static final int MOST_UIDS_REMEMBERED = 2 << 20;
  private static final String CHECKSUM = "checksum";

  /** {@code entries} are all of the coverage's UIDs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Known(long[] entries, Coverage coverage) {}

  private final SearchRequests searches;
  private final BoundedCache<String, Known> remembered =
      new BoundedCache<>(MOST_UIDS_REMEMBERED, (mailbox, known) -> known.entries().length);

  Finder(SearchRequests searches) {
    this.searches = searches;
  }

  /** A mailbox that is known to be large, or turns out so, gets requests of its own. */
  List<Findings> find(
      List<IndexedMailbox> mailboxes, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException {
    List<IndexedMailbox> small =
        mailboxes.stream().filter(mailbox -> remembered.get(mailbox.name()) == null).toList();
    Map<String, Findings> found = new HashMap<>();
    for (int from = 0; from + 1 < small.size(); from += MAILBOXES_AT_ONCE) {
      var some = small.subList(from, Math.min(small.size(), from + MAILBOXES_AT_ONCE));
      found.putAll(SmallMailboxes.find(searches, some, queries, abandoned));
    }
    List<Findings> findings = new ArrayList<>();
    for (IndexedMailbox mailbox : mailboxes) {
      Findings known = found.get(mailbox.name());
      findings.add(known == null ? find(mailbox, queries, abandoned) : known);
    }
    return findings;
  }

  private Findings find(IndexedMailbox mailbox, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException {
    Known known = remembered.get(mailbox.name());
    List<Object> filters = new ArrayList<>(List.of(Schema.term(Schema.TOO_LARGE, true)));
    queries.forEach(query -> filters.add(Schema.query(query)));
    List<long[]> sets =
        list(mailbox, known == null ? Uids.NONE : known.entries(), filters, abandoned);
    long[] entries = sets.get(0);
    long[] tooLarge = sets.get(1);
    if (known == null
        || !Arrays.equals(entries, known.entries())
        || !Arrays.equals(tooLarge, known.coverage().tooLarge())) {
      known = new Known(entries, new Coverage(Uids.without(entries, tooLarge), tooLarge));
      if (entries.length >= FEWEST_UIDS_REMEMBERED && entries.length <= UidSets.MOST_SUMMED) {
        remembered.put(mailbox.name(), known);
      }
    }
    return new Findings(known.coverage(), sets.subList(2, sets.size()));
  }

  /** All the mailbox's UIDs, which may begin with {@code expected}, and then each filter's. */
  private List<long[]> list(
      IndexedMailbox mailbox, long[] expected, List<Object> filters, BooleanSupplier abandoned)
      throws IOException {
    List<LongStream.Builder> sets =
        Stream.generate(LongStream::builder).limit(filters.size() + 1).toList();
    // The last block is listed again, as new mail comes into it.
    long expectedEnd =
        expected.length == 0 ? 0 : expected[expected.length - 1] / UidSets.BLOCK_SIZE;
    for (long from = 0; from < Long.MAX_VALUE; ) {
      JsonObject page = page(mailbox, from, expectedEnd, filters, abandoned);
      if (from < expectedEnd
          && !UidSets.isChecksumOf(
              page.getAsJsonObject(CHECKSUM), inBlocks(expected, from, expectedEnd))) {
        expectedEnd = 0;
        continue;
      }
      long end = Long.MAX_VALUE;
      for (int i = 0; i < sets.size(); i++) {
        end = Math.min(end, UidSets.end(page.getAsJsonObject("set" + i)));
      }
      if (from < expectedEnd) {
        LongStream.of(inBlocks(expected, from, Math.min(end, expectedEnd))).forEach(sets.get(0));
      }
      for (int i = 0; i < sets.size(); i++) {
        UidSets.read(page.getAsJsonObject("set" + i), end, sets.get(i));
      }
      from = end;
    }
    return sets.stream().map(set -> set.build().toArray()).toList();
  }

  private JsonObject page(
      IndexedMailbox mailbox,
      long from,
      long expectedEnd,
      List<Object> filters,
      BooleanSupplier abandoned)
      throws IOException {
    Object within = Schema.term(Schema.MAILBOX, mailbox.name());
    int mostBlocks = Math.max(1, MOST_BUCKETS / (filters.size() + 1));
    Map<String, Object> aggregations = new HashMap<>();
    Object unexpected = within;
    if (from < expectedEnd) {
      aggregations.put(CHECKSUM, UidSets.checksum(Schema.allOf(within, blocks("lt", expectedEnd))));
      unexpected = Schema.allOf(within, blocks("gte", expectedEnd));
    }
    aggregations.put("set0", UidSets.listing(unexpected, mostBlocks));
    for (int i = 0; i < filters.size(); i++) {
      // Without the mailbox, a filter would look for its next match among other users' mail.
      aggregations.put(
          "set" + (i + 1), UidSets.listing(Schema.allOf(within, filters.get(i)), mostBlocks));
    }
    Object query = from == 0 ? Schema.allOf(within) : Schema.allOf(within, blocks("gte", from));
    return searches
        .inShardOf(mailbox.id(), Map.of("query", query, "aggs", aggregations), abandoned)
        .getAsJsonObject("aggregations");
  }

  private static Object blocks(String relation, long block) {
    return Map.of("range", Map.of(UidSets.BLOCK, Map.of(relation, block)));
  }

  private static long[] inBlocks(long[] uids, long from, long end) {
    return Arrays.copyOfRange(uids, startOf(from, uids), startOf(end, uids));
  }

  private static int startOf(long block, long[] uids) {
    int found = Arrays.binarySearch(uids, block * UidSets.BLOCK_SIZE);
    return found < 0 ? -found - 1 : found;
  }
}
