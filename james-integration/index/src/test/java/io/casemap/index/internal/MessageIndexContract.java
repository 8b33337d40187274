package io.casemap.index.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every index must do. Its answers are compared with a scan of the same messages. */
public abstract class MessageIndexContract {
  protected static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  protected static final IndexedMailbox INBOX = new IndexedMailbox("ann lee@example.org", "1", 7);

  private static final List<String> PIECES =
      List.of(
          "a",
          "A",
          "ab",
          "é",
          "e\u0301",
          "ß",
          "я",
          "漢",
          "字",
          "한",
          "😀",
          "\uDBFF\uDF41",
          "\uDBFF\uDEFF",
          "\0",
          "\"",
          "\\",
          "*",
          " ",
          " ",
          "  ",
          "\u00A0",
          "\r\n",
          " \r\n",
          "\t",
          "> ",
          "<b>",
          "<p>",
          "&eacute;");
  private static final List<String> TYPES =
      List.of(
          "text/plain",
          "text/plain",
          "text/plain; format=flowed",
          "text/html",
          "text/vcard",
          "text/plain; charset=x-strange");
  private static final List<String> HEADERS = List.of("Subject", "From", "Cc", "X-Note");

  /** Opens the same stored index each time within one test, and an empty one in each test. */
  protected abstract MessageIndex.Opener opener();

  protected final MessageIndex open(IndexFormat format) throws IOException {
    return opener().open(format, why -> {});
  }

  protected static MailMessage message(String text) {
    return new MailMessage(() -> new ByteArrayInputStream(text.getBytes(UTF_8)), MailRules.DEFAULT);
  }

  protected static List<IndexEntry> entries(String body, long... uids) throws IOException {
    List<IndexEntry> entries = new ArrayList<>();
    for (long uid : uids) {
      entries.add(IndexEntry.of(uid, message("Subject: s\r\n\r\n" + body), FORMAT.collation()));
    }
    return entries;
  }

  protected static long[] hits(MessageIndex index, IndexedMailbox mailbox, String text)
      throws IOException {
    IndexQuery query = IndexQuery.body(FORMAT.collation(), text, false, true).orElseThrow();
    return index.find(mailbox, List.of(query)).hits().get(0);
  }

  private static String text(Random random, int most) {
    return Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
        .limit(random.nextInt(most + 1))
        .collect(Collectors.joining());
  }

  private static MailMessage randomMessage(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(HEADERS.get(random.nextInt(HEADERS.size())))
          .append(": ")
          .append(text(random, 6).replace("\n", "\n "))
          .append("\r\n");
    }
    text.append("To: ").append("x".repeat(random.nextInt(20) + 240)).append("@y\r\n");
    text.append("References: <")
        .append(random.nextInt(9))
        .append("@x>\r\nDate: ")
        .append(random.nextInt(9))
        .append(" May 2024\r\n");
    text.append("Content-Type: multipart/mixed; boundary=z\r\n");
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append("\r\n--z\r\nContent-Type: ")
          .append(TYPES.get(random.nextInt(TYPES.size())))
          .append("\r\n\r\n")
          .append(text(random, 30));
    }
    return message(text.toString());
  }

  static List<Collation> collations() {
    return Collation.matching("*").stream().filter(Collation::supportsSubstring).toList();
  }

  @ParameterizedTest
  @MethodSource("collations")
  void answersAreThoseOfAScan(Collation collation) throws IOException {
    Random random = new Random(15);
    List<MailMessage> messages = Stream.generate(() -> randomMessage(random)).limit(120).toList();
    try (MessageIndex index = open(new IndexFormat(collation, MailRules.DEFAULT))) {
      List<IndexEntry> entries = new ArrayList<>();
      for (MailMessage message : messages) {
        entries.add(IndexEntry.of(entries.size() + 1, message, collation));
      }
      addAmongOtherMail(index, entries);
      int exactWithHits = 0;
      for (int i = 0; i < 400; i++) {
        String text = text(random, 4);
        int kind = random.nextInt(4);
        String name = HEADERS.get(random.nextInt(HEADERS.size()));
        Optional<IndexQuery> query =
            kind == 0
                ? IndexQuery.header(collation, name, text)
                : IndexQuery.body(collation, text, kind == 1, kind != 2);
        if (query.isEmpty()) {
          continue;
        }
        BodySearch body = new BodySearch(collation, List.of(new BodySearch.Term(text, kind == 1)));
        HeaderSearch header = new HeaderSearch(collation, name, text);
        Set<Long> expected = new HashSet<>();
        for (int m = 0; m < messages.size(); m++) {
          MailMessage read =
              new MailMessage(
                  messages.get(m).source(),
                  kind == 2 ? MailRules.DEFAULT.withoutMarkup() : MailRules.DEFAULT);
          if (kind == 0 ? header.matches(read) : body.matches(read).get(0)) {
            expected.add(m + 1L);
          }
        }
        Set<Long> found =
            LongStream.of(index.find(INBOX, List.of(query.get())).hits().get(0))
                .boxed()
                .collect(Collectors.toSet());
        if (!query.get().exact()) {
          found.retainAll(expected);
        }
        assertThat(found).as("%s", query.get()).isEqualTo(expected);
        exactWithHits += query.get().exact() && !expected.isEmpty() ? 1 : 0;
      }
      assertThat(exactWithHits).isGreaterThan(60);
    }
  }

  /** In several steps, beside mailboxes that sort before and after, and over removed entries. */
  private static void addAmongOtherMail(MessageIndex index, List<IndexEntry> entries)
      throws IOException {
    for (int from = 0; from < entries.size(); from += 30) {
      List<IndexEntry> step = entries.subList(from, from + 30);
      List<IndexEntry> others =
          step.stream()
              .map(each -> new IndexEntry(each.uid() + 1, each.texts(), each.facts()))
              .toList();
      index.add(new IndexedMailbox("bob", "2", 7), others);
      index.add(INBOX, others.subList(0, 5));
      index.add(new IndexedMailbox("eve", "0", 7), others);
      index.add(INBOX, step);
      index.publish();
    }
  }

  @Test
  void severalMailboxesAtOnceGiveWhatEachGivesAlone() throws IOException {
    List<IndexedMailbox> mailboxes =
        Stream.of("small", "empty", "sparse", "renamed", "other")
            .map(id -> new IndexedMailbox("ann", id, 7))
            .toList();
    List<IndexQuery> queries =
        Stream.of("word", "rare")
            .map(text -> IndexQuery.body(FORMAT.collation(), text, false, true).orElseThrow())
            .toList();
    try (MessageIndex index = open(FORMAT)) {
      index.add(mailboxes.get(0), entries("word", 1, 2, 60));
      index.add(mailboxes.get(0), List.of(new IndexEntry(3, null, entries("", 3).get(0).facts())));
      index.add(
          mailboxes.get(2), entries("rare", LongStream.range(1, 80).map(n -> 100 * n).toArray()));
      index.add(mailboxes.get(3), entries("word", 1));
      index.add(new IndexedMailbox("anna", "renamed", 7), entries("rare word", 2));
      index.add(mailboxes.get(4), entries("rare", 2));
      index.add(INBOX, entries("rare word", 1, 2));
      index.publish();
      List<MessageIndex.Findings> alone = new ArrayList<>();
      for (IndexedMailbox mailbox : mailboxes) {
        alone.add(index.find(mailbox, queries));
      }
      assertThat(index.find(mailboxes, queries, () -> false))
          .usingRecursiveComparison()
          .isEqualTo(alone);
      assertThat(alone.get(3).hits().get(0)).containsExactlyInAnyOrder(1, 2);
      List<String> withFacts = new ArrayList<>();
      index.readFacts(
          Map.of(mailboxes.get(0), new long[] {2, 9}, mailboxes.get(3), new long[] {1, 2}),
          mailbox -> (uid, facts) -> withFacts.add(mailbox.id() + uid),
          () -> false);
      assertThat(withFacts).containsExactlyInAnyOrder("small2", "renamed1", "renamed2");
    }
  }

  @Test
  void factsAreThoseOfTheMessageUnderAnyCollation() throws IOException {
    Random random = new Random(16);
    List<MailMessage> messages = Stream.generate(() -> randomMessage(random)).limit(60).toList();
    Map<Long, StoredFacts> stored = new HashMap<>();
    try (MessageIndex index = open(FORMAT)) {
      for (int i = 0; i < messages.size(); i++) {
        index.add(INBOX, List.of(IndexEntry.of(i + 1, messages.get(i), FORMAT.collation())));
      }
      index.publish();
      index.readFacts(INBOX, LongStream.rangeClosed(11, 99).toArray(), stored::put);
    }
    assertThat(stored).hasSize(50);
    for (Map.Entry<Long, StoredFacts> each : stored.entrySet()) {
      MailMessage message = messages.get(each.getKey().intValue() - 1);
      for (SortKey key : SortKey.values()) {
        assertThat(each.getValue().sortValue(key, Collation.CASELESS))
            .isEqualTo(SortValue.of(message, key, Collation.CASELESS));
      }
      assertThat(each.getValue().threadFacts(Collation.CASELESS))
          .isEqualTo(ThreadFacts.of(message, Collation.CASELESS));
      assertThat(each.getValue().sentDay().stream().mapToObj(LocalDate::ofEpochDay).findFirst())
          .isEqualTo(message.sentDay());
    }
  }

  @Test
  void mailboxesStayApartThroughEveryChange() throws IOException {
    IndexedMailbox recreated = new IndexedMailbox(INBOX.owner(), INBOX.id(), 8);
    IndexedMailbox other = new IndexedMailbox("bob", "17", 7);
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", 1, 2, 3));
      index.add(INBOX, entries("word", 2));
      index.add(recreated, entries("word", 4));
      index.add(other, entries("word", 5));
      index.publish();
      assertThat(hits(index, INBOX, "WORD")).containsExactlyInAnyOrder(1, 2, 3);
      assertThat(index.mailboxes()).containsExactlyInAnyOrder(INBOX, recreated, other);
      assertThat(index.size().messages()).isEqualTo(5);

      index.remove(INBOX, new long[] {2, 9});
      index.publish();
      assertThat(index.find(INBOX, List.of()).coverage().searchable()).containsExactly(1, 3);

      assertThat(index.removeMailbox(INBOX.id())).isEqualTo(3);
      index.publish();
      assertThat(index.find(INBOX, List.of()).coverage().searchable()).isEmpty();
      assertThat(index.mailboxes()).containsExactly(other);
      assertThat(hits(index, other, "w")).containsExactly(5);
    }
  }

  @Test
  void theNoteOutlastsClosingAndIsNoMessage() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      assertThat(index.updateNote(before -> before + "é")).isEqualTo("é");
      assertThat(index.updateNote(before -> before + "2")).isEqualTo("é2");
      index.save();
    }
    try (MessageIndex index = open(FORMAT)) {
      assertThat(index.updateNote(before -> before)).isEqualTo("é2");
      assertThat(index.size().messages()).isZero();
      assertThat(index.mailboxes()).isEmpty();
    }
  }

  @Test
  void anAbandonedQueryEndsAndHarmsNoOther() throws IOException {
    List<IndexQuery> queries =
        IndexQuery.body(FORMAT.collation(), "word", false, true).stream().toList();
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", 1));
      index.publish();
      assertThatThrownBy(() -> index.find(List.of(INBOX), queries, () -> true))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(
              () ->
                  index.readFacts(
                      Map.of(INBOX, new long[] {1}), inbox -> (uid, facts) -> {}, () -> true))
          .isInstanceOf(CancellationException.class);
      assertThat(hits(index, INBOX, "word")).containsExactly(1);
    }
  }

  @Test
  void aLargeTextIsWholeOrLeftToTheScan() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("x".repeat(IndexEntry.MOST_OCTETS / 3) + "end", 1));
      index.add(INBOX, entries("x".repeat(IndexEntry.MOST_OCTETS) + "end", 2));
      index.publish();
      MessageIndex.Coverage coverage = index.find(INBOX, List.of()).coverage();
      assertThat(coverage.searchable()).containsExactly(1);
      assertThat(coverage.tooLarge()).containsExactly(2);
      assertThat(hits(index, INBOX, "xxend")).containsExactly(1);
      assertThat(hits(index, INBOX, "x".repeat(16_000))).containsExactly(1);
    }
  }

  @Test
  void entriesOutlastClosingButServeNoOtherFormat() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", 1));
      index.publish();
      index.save();
    }
    try (MessageIndex index = open(FORMAT)) {
      assertThat(hits(index, INBOX, "word")).containsExactly(1);
    }
    try (MessageIndex index =
        open(
            new IndexFormat(
                FORMAT.collation(), MailRules.DEFAULT.with(MailRules.FALLBACK, "koi8-r")))) {
      assertThat(index.find(INBOX, List.of()).coverage().searchable()).isEmpty();
    }
  }
}
