package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexField;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.MessageIndexContract;
import io.casemap.index.internal.StoredFacts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.opensearch.internal.SharedNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The contract on a real node, and all that OpenSearch does that could make an answer wrong. */
@Tag("slow")
class OpenSearchIndexTest extends MessageIndexContract {
  @RegisterExtension final TestIndex stored = new TestIndex();

  @Override
  protected MessageIndex.Opener opener() {
    return stored.at(SharedNode.get().url());
  }

  private MessageIndex openThrough(Relay relay) throws IOException {
    return stored.at(relay.url()).open(FORMAT, why -> {});
  }

  private static IndexQuery body(String text) {
    return IndexQuery.body(FORMAT.collation(), text, false, true).orElseThrow();
  }

  private static long[] covered(MessageIndex index) throws IOException {
    return index.find(INBOX, List.of()).coverage().searchable();
  }

  @Test
  void hitsGoBeyondTenThousandAndBeyondOnePage() throws IOException {
    // The last 4,000 each have a block of their own, and reach the greatest UID.
    long[] uids =
        LongStream.concat(
                LongStream.rangeClosed(1, 6500),
                LongStream.range(-3999, 1).map(i -> 0xFFFFFFFFL + 99 * i))
            .toArray();
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      index.add(INBOX, entries("word", uids));
      index.publish();
      for (String round : List.of("unknown", "remembered")) {
        relay.passed.clear();
        MessageIndex.Findings found = index.find(INBOX, Collections.nCopies(9, body("word")));
        assertThat(relay.passed).as(round).hasSize(3);
        assertThat(found.coverage().searchable()).as(round).isEqualTo(uids);
        assertThat(found.hits()).hasSize(9).allSatisfy(hits -> assertThat(hits).isEqualTo(uids));
      }
      List<Long> withFacts = new ArrayList<>();
      index.readFacts(INBOX, uids, (uid, facts) -> withFacts.add(uid));
      assertThat(withFacts.stream().mapToLong(uid -> uid).sorted().toArray()).isEqualTo(uids);
      index.removeMailbox(INBOX.id());
      index.publish();
      assertThat(index.size().messages()).isZero();
    }
  }

  @Test
  void theMostKeysOfTheLongestNeedlesStayWithinTheLimitOnClauses() throws IOException {
    String text = LongStream.range(0, 900).boxed().toList().toString();
    List<IndexQuery> queries = new ArrayList<>();
    for (int i = 0; i < 1100; i++) {
      queries.add(body(text.substring(i, i + IndexQuery.LONGEST) + "!".repeat(i % 2 * 999)));
    }
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries(text, 1));
      index.add(INBOX, entries(text.replace("1", "l").replace("2", "z").replace(",", ";"), 2));
      index.publish();
      assertThat(index.find(INBOX, queries).hits())
          .hasSize(1100)
          .allSatisfy(hits -> assertThat(hits).containsExactly(1));
    }
  }

  @Test
  void everyNeedleOfOneOrTwoSymbolsIsFoundWhereItIs() throws IOException {
    // With a space, NUL, and the symbols that are first and last in one and in two UTF-16 units.
    List<String> symbols =
        List.of("a", " ", "\0", "的", "\uFFFF", "\uD800\uDC00", "\uD800\uDC01", "\uDBFF\uDEFE");
    List<String> needles = new ArrayList<>(symbols);
    symbols.forEach(first -> symbols.forEach(second -> needles.add(first + second)));
    List<String> texts = new ArrayList<>(needles);
    needles.forEach(needle -> texts.add("a" + needle + needle + "的"));
    List<IndexEntry> entries = new ArrayList<>();
    StoredFacts facts = entries("", 1).get(0).facts();
    for (String text : texts) {
      entries.add(
          new IndexEntry(entries.size(), Map.of(IndexField.BODY, text.getBytes(UTF_8)), facts));
    }
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries);
      index.publish();
      for (String needle : needles) {
        IndexQuery query =
            new IndexQuery(List.of(new IndexQuery.Substring(IndexField.BODY, needle)), true);
        assertThat(index.find(INBOX, List.of(query)).hits().get(0))
            .as("%s", needle.codePoints().boxed().toList())
            .containsExactly(
                LongStream.range(0, texts.size())
                    .filter(uid -> texts.get((int) uid).contains(needle))
                    .toArray());
      }
    }
  }

  @Test
  void aPurgeErasesRemovedTextFromTheFiles() throws Exception {
    // No four letters come twice, so compression leaves it as it is.
    String secret = "QZXJKVWYPFGB";
    try (Relay relay = new Relay()) {
      relay.change =
          request ->
              new Relay.Request(
                  request.method(),
                  request.path(),
                  request
                      .body()
                      .replace(
                          "\"settings\":{",
                          "\"settings\":{\"soft_deletes.retention_lease.sync_interval\":\"100ms\","));
      try (MessageIndex index = openThrough(relay)) {
        List<IndexEntry> entries = new ArrayList<>(entries(secret, 1));
        // One in a hundred is less than OpenSearch would merge for by itself.
        entries.addAll(entries("word", LongStream.rangeClosed(2, 100).toArray()));
        index.add(INBOX, entries);
        index.publish();
        index.remove(INBOX, new long[] {1});
        index.publish();
        Relay.administer("POST", "/" + stored.name + "-*/_flush", "");
        assertThat(stored.filesWith(secret)).isNotEmpty();
        index.purge(MessageIndex.Pace.GENTLE, () -> false);
        assertThat(stored.filesWith(secret)).isEmpty();
        assertThat(hits(index, INBOX, "word")).hasSize(99);
      }
    }
  }

  @Test
  void aRememberedCoverageIsNotSentAgainAndNeverStale() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex one = openThrough(relay);
        MessageIndex other = open(FORMAT)) {
      other.add(INBOX, entries("word", LongStream.rangeClosed(1, 1500).map(i -> 60 * i).toArray()));
      other.publish();
      MessageIndex.Coverage first = one.find(INBOX, List.of()).coverage();
      assertThat(relay.last().reply().length()).isGreaterThan(50_000);
      assertThat(one.find(INBOX, List.of(body("rare"))).coverage()).isSameAs(first);

      other.add(INBOX, entries("rare", 90_001, 99_000));
      other.publish();
      relay.passed.clear();
      assertThat(hits(one, INBOX, "rare")).containsExactly(90_001, 99_000);
      assertThat(covered(one)).hasSize(1502);
      assertThat(relay.passed).hasSize(2).allMatch(each -> each.reply().length() < 2000);

      // The count, the least, the greatest and the sum of the UIDs all stay as they were.
      other.remove(INBOX, new long[] {120, 240});
      other.add(INBOX, entries("rare", 121, 239));
      other.publish();
      MessageIndex.Findings found = one.find(INBOX, List.of(body("rare")));
      assertThat(found.coverage().searchable()).startsWith(60, 121, 180, 239, 300).hasSize(1502);
      assertThat(found.hits().get(0)).containsExactly(121, 239, 90_001, 99_000);
    }
  }

  @Test
  void noMessageFallsBetweenCoverageAndHitsWhateverIsRefreshedMeanwhile() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex one = openThrough(relay);
        MessageIndex other = open(FORMAT)) {
      other.add(INBOX, entries("word", LongStream.rangeClosed(1, 1200).map(i -> 60 * i).toArray()));
      assertThat(covered(one)).isEqualTo(hits(one, INBOX, "word"));
      long[] next = {0};
      relay.change =
          request -> {
            next[0] += 6000;
            other.remove(INBOX, new long[] {next[0]});
            other.add(INBOX, entries("word", next[0] + 1, 100_000 + next[0]));
            other.publish();
            return request;
          };
      for (int queries : new int[] {1, 1, 40, 40}) {
        MessageIndex.Findings found = one.find(INBOX, Collections.nCopies(queries, body("word")));
        assertThat(found.coverage().searchable())
            .hasSizeGreaterThan(1200)
            .isEqualTo(found.hits().get(0));
      }
    }
  }

  @Test
  void aSearchTouchesOneShard() throws IOException {
    stored.shards = 3;
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      List<IndexedMailbox> mailboxes = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        mailboxes.add(new IndexedMailbox("ann", "a+b&c=%," + i, 1));
        index.add(mailboxes.get(i), entries("word", i + 1));
      }
      index.publish();
      for (int i = 0; i < 12; i++) {
        assertThat(hits(index, mailboxes.get(i), "word")).containsExactly(i + 1);
        assertThat(relay.last().reply()).contains("\"_shards\":{\"total\":1,");
      }
      assertThat(index.mailboxes()).hasSameElementsAs(mailboxes);
    }
  }

  @Test
  void allMailboxesAreListed() throws IOException {
    stored.shards = 2;
    try (MessageIndex index = open(FORMAT)) {
      for (int segment = 0; segment < 3; segment++) {
        StringBuilder bulk = new StringBuilder();
        for (int i = segment; i < 4500; i += 3) {
          bulk.append("{\"index\":{\"routing\":\"" + i + "\"}}\n");
          bulk.append("{\"owned_mailbox\":\"7 " + i + " ann\"}\n");
        }
        Relay.administer("POST", "/" + stored.list().get(0) + "/_bulk?refresh", bulk.toString());
      }
      assertThat(index.mailboxes()).doesNotHaveDuplicates().hasSize(4500);
    }
  }

  @Test
  void aPartialReplyIsAFailure() throws IOException {
    String unassigned = stored.makeUnassigned();
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      index.add(INBOX, entries("word", 1));
      index.publish();
      for (String search : List.of("/_search?timeout=1nanos&", "," + unassigned + "/_search?")) {
        index.add(INBOX, entries("word", 2));
        index.publish();
        relay.change =
            request ->
                new Relay.Request(
                    request.method(),
                    request.path().replace("=false", "=true").replace("/_search?", search),
                    request.body());
        assertThatThrownBy(() -> index.find(INBOX, Collections.nCopies(300, body("word"))), search)
            .hasMessageContaining("only a part");
        assertThat(relay.last().status()).isEqualTo(200);
      }
    }
  }

  @Test
  void aNoteThatAnotherServerChangesMeanwhileIsReadAgain() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex one = openThrough(relay);
        MessageIndex other = open(FORMAT)) {
      int[] interruptions = {2};
      relay.change =
          request -> {
            if (request.method().equals("PUT") && interruptions[0]-- > 0) {
              other.updateNote(before -> before + "b");
            }
            return request;
          };
      assertThat(one.updateNote(before -> before + "a")).isEqualTo("bba");
    }
  }

  @Test
  void itemsThatGot429AreSentAgain() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      stored.set("blocks.read_only_allow_delete", true);
      relay.passed.clear();
      relay.change =
          request -> {
            if (relay.passed.size() == 2) {
              stored.set("blocks.read_only_allow_delete", false);
            }
            return request;
          };
      index.add(INBOX, entries("word", 1, 2));
      assertThat(relay.passed.get(0).status()).isEqualTo(200);
      assertThat(relay.passed.get(0).reply()).contains("429");
      index.publish();
      assertThat(covered(index)).containsExactly(1, 2);
    }
  }

  @Test
  void aTextThatTheClusterRefusesIsLeftToTheScan() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      relay.change =
          request ->
              new Relay.Request(
                  request.method(),
                  request.path(),
                  request.body().replace("\"BODY\":\"ODD", "\"uid\":0,\"BODY\":\"ODD"));
      List<IndexEntry> entries = new ArrayList<>(entries("word", 1, 4));
      entries.addAll(1, entries("odd word", 2));
      index.add(INBOX, entries);
      assertThat(relay.passed).anyMatch(each -> each.reply().contains("\"status\":400"));
      index.publish();
    }
    try (MessageIndex index = open(FORMAT)) {
      // JSON takes six octets for each, and the node takes requests of 6 MiB.
      index.add(INBOX, entries("\0".repeat(1_100_000), 3));
      index.publish();
      assertThat(covered(index)).containsExactly(1, 4);
      assertThat(index.find(INBOX, List.of()).coverage().tooLarge()).containsExactly(2, 3);
    }
  }

  @Test
  void aRequestThatIsTooLargeIsSplit() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = openThrough(relay)) {
      String padding = " ".repeat(7 << 20);
      relay.change =
          request ->
              request.body().lines().count() > 4
                  ? new Relay.Request(request.method(), request.path(), padding + request.body())
                  : request;
      index.add(INBOX, entries("word", 1, 2, 3, 4));
      index.publish();
      assertThat(relay.passed).anyMatch(each -> each.status() == 413);
      assertThat(hits(index, INBOX, "word")).containsExactly(1, 2, 3, 4);
    }
  }

  @Test
  void aWriteNeverMakesADeletedIndexAgain() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      stored.delete();
      assertThatThrownBy(() -> index.add(INBOX, entries("word", 1)))
          .hasMessage("OpenSearch answered 404 index_not_found_exception");
      assertThatThrownBy(() -> index.remove(INBOX, new long[] {1})).isInstanceOf(Refusal.class);
      assertThatThrownBy(() -> covered(index)).isInstanceOf(Refusal.class);
      assertThat(stored.list()).isEmpty();
    }
  }

  @Test
  void aLostAliasComesBackAndAnothersIndexIsRefused() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", 1));
      index.publish();
    }
    String data = stored.list().get(0);
    String alias = data.replace("-data", "");
    Relay.administer("DELETE", "/" + data + "/_alias/" + alias, "");
    try (MessageIndex index = open(FORMAT)) {
      assertThat(covered(index)).containsExactly(1);
    }
    for (String foreign : List.of(data, alias)) {
      stored.delete();
      Relay.administer("PUT", "/" + foreign, "");
      assertThatThrownBy(() -> open(FORMAT)).hasMessageContaining("one index that casemap made");
    }
  }

  @Test
  void twoFormatsWorkSideBySide() throws IOException {
    try (MessageIndex old = open(new IndexFormat(Collation.OCTET, MailRules.DEFAULT));
        MessageIndex current = open(FORMAT)) {
      old.add(INBOX, entries("word", 1));
      current.add(INBOX, entries("word", 2));
      old.publish();
      current.publish();
      assertThat(covered(old)).containsExactly(1);
      assertThat(covered(current)).containsExactly(2);
      assertThat(stored.list()).hasSize(2);
    }
  }
}
