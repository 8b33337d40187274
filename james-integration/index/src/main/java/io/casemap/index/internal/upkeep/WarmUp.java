package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.order.Ranks;
import io.casemap.mail.internal.order.SortValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Searches and sorts one indexed mailbox while the host is still starting. Otherwise the first
 * client would wait for this code to be loaded and compiled, which takes longer than running it.
 */
final class WarmUp {
  private static final int MOST_MAILBOXES = 20;
  private static final int FEWEST_MESSAGES = 1000;
  private static final int MOST_MESSAGES = 20_000;

  private WarmUp() {}

  static void run(MessageIndex index, Collation collation) throws IOException {
    List<IndexQuery> queries = IndexQuery.body(collation, "and the", true).stream().toList();
    for (IndexedMailbox mailbox : index.mailboxes().stream().limit(MOST_MAILBOXES).toList()) {
      long[] uids = index.find(mailbox, queries).coverage().searchable();
      if (uids.length >= FEWEST_MESSAGES) {
        for (SortKey key : List.of(SortKey.SUBJECT, SortKey.DATE, SortKey.FROM)) {
          List<SortValue> values = new ArrayList<>();
          index.readFacts(
              mailbox,
              LongStream.of(uids).limit(MOST_MESSAGES).toArray(),
              (uid, facts) -> values.add(facts.sortValue(key, collation)));
          Ranks.of(values, new int[values.size()]);
        }
        return;
      }
    }
  }
}
