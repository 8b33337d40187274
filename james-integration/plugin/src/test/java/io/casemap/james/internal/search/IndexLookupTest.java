package io.casemap.james.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.lucene.LuceneIndex;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.index.internal.upkeep.Schedule;
import io.casemap.james.internal.FaultyMailStore;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A search on an index that was made before the database was restored. */
class IndexLookupTest implements MailStore, Indexer.Log {
  private static final Collation COLLATION = Collation.UNICODE_CASEMAP;
  private static final IndexFormat FORMAT = new IndexFormat(COLLATION, MailRules.DEFAULT);

  @Test
  void entriesOfOtherMailUnderTheSameUidsAreNotUsed(@TempDir Path folder) throws Exception {
    Schedule schedule = new Schedule(Duration.ofDays(1), 0, ZoneOffset.UTC);
    try (Indexer indexer = new Indexer(LuceneIndex.in(folder), FORMAT, this, schedule, this)) {
      FaultyMailStore store = new FaultyMailStore(Map.of(), Optional.of(indexer));
      store.add("ann", "INBOX", List.of("Subject: b\r\n\r\npear", "Subject: a\r\n\r\napple"));
      MailboxSession session = store.session("ann");
      MessageManager inbox = store.mailboxes.getMailbox(MailboxPath.inbox(session), session);
      Mailbox entity = inbox.getMailboxEntity();
      try (MessageIndex index = LuceneIndex.in(folder).open(FORMAT, discarded -> {})) {
        index.add(
            new IndexedMailbox("ann", inbox.getId().serialize(), entity.getUidValidity().asLong()),
            List.of(entry(1, "Subject: a\r\n\r\napple"), entry(2, "Subject: b\r\n\r\npear")));
        index.save();
      }
      indexer.start(() -> false);

      Condition apple = new Condition.Body("apple", false);
      assertThat(
              store
                  .searcher
                  .run(
                      session,
                      () -> false,
                      new Searcher.Question(apple, COLLATION, true),
                      search -> search.in(List.of(inbox), Map.of()).get(0).inMailboxOrder())
                  .block())
          .containsExactly(1);
      Matches all =
          store
              .searcher
              .run(
                  session,
                  () -> false,
                  new Searcher.Question(Condition.always(), COLLATION, true),
                  search -> {
                    Matches matches = search.in(List.of(inbox), Map.of()).get(0);
                    IntFunction<SortValue> subjects =
                        Matches.sortValues(List.of(matches), SortKey.SUBJECT, COLLATION).get(0);
                    assertThat(subjects.apply(0)).isGreaterThan(subjects.apply(1));
                    return matches;
                  })
              .block();
      assertThat(all.inMailboxOrder()).hasSize(2);
      assertThat(indexer.status().available()).isTrue();
      assertThat(indexer.status().backlog()).as("the repair is queued").isPositive();
    }
  }

  private static IndexEntry entry(long uid, String text) throws IOException {
    return IndexEntry.of(
        uid,
        new MailMessage(() -> new ByteArrayInputStream(text.getBytes(UTF_8)), MailRules.DEFAULT),
        COLLATION);
  }

  @Override
  public List<String> users() {
    return List.of();
  }

  @Override
  public List<String> mailboxIds(String user) {
    return List.of();
  }

  @Override
  public Optional<Folder> open(String owner, String mailboxId) {
    return Optional.empty();
  }

  @Override
  public void info(String line) {}

  @Override
  public void warn(String line) {}
}
