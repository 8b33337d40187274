package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.opensearch.internal.SharedNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The indexer on a cluster that fails, and beside another server's. */
@Timeout(120)
@Tag("slow")
class UpkeepTest {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final IndexedMailbox INBOX = new IndexedMailbox("ann", "1", 7);

  @RegisterExtension final TestIndex stored = new TestIndex();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Set<Long> mail = new ConcurrentSkipListSet<>();
  private volatile boolean deleted;

  private final class Inbox implements MailStore.Folder {
    @Override
    public long uidValidity() {
      return INBOX.uidValidity();
    }

    @Override
    public long[] uids() {
      return mail.stream().mapToLong(uid -> uid).toArray();
    }

    @Override
    public long[] existing(long[] uids) {
      return LongStream.of(uids).filter(mail::contains).toArray();
    }

    @Override
    public void read(long[] uids, MailStore.Reader reader) throws IOException {
      byte[] text = "Subject: s\r\n\r\nword".getBytes(UTF_8);
      for (long uid : existing(uids)) {
        reader.read(uid, new MailMessage(() -> new ByteArrayInputStream(text), FORMAT.rules()));
      }
    }

    @Override
    public void close() {}
  }

  private Indexer start(URI url) {
    MailStore store = (owner, id) -> deleted ? Optional.empty() : Optional.of(new Inbox());
    Indexer indexer = new Indexer(stored.at(url), FORMAT, store, Duration.ofDays(1), log::add);
    indexer.start();
    return indexer;
  }

  private static Optional<List<Long>> covered(Indexer indexer) {
    return indexer.read(
        index ->
            LongStream.of(index.find(INBOX, List.of()).coverage().searchable()).boxed().toList());
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }

  /** Asks for what is lacking, as searches do. */
  private void awaitCoverage(Indexer indexer) throws InterruptedException {
    await(
        () -> {
          if (indexer.status().backlog() == 0) {
            indexer.compare(INBOX.owner(), INBOX.id());
          }
          return covered(indexer).equals(Optional.of(List.copyOf(mail)));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"down", "slow", "read-only", "deleted"})
  void troubleGetsOneLineAndEndsByItself(String trouble) throws Exception {
    stored.login = new OpenSearchSettings.Login("james", "sesame");
    stored.searchTimeout = trouble.equals("slow") ? Duration.ofSeconds(3) : TestIndex.PATIENT;
    mail.add(1L);
    try (Relay relay = new Relay();
        Indexer indexer = start(relay.url())) {
      awaitCoverage(indexer);
      CountDownLatch over = new CountDownLatch(1);
      switch (trouble) {
        case "read-only" -> stored.set("blocks.write", true);
        case "deleted" -> stored.delete();
        default ->
            relay.change =
                request -> {
                  if (trouble.equals("slow")) {
                    over.await();
                  } else if (over.getCount() > 0) {
                    throw new IOException();
                  }
                  return request;
                };
      }
      mail.add(2L);
      indexer.added(INBOX.owner(), INBOX.id(), List.of(2L));
      await(() -> covered(indexer).isEmpty());
      if (Set.of("down", "slow").contains(trouble)) {
        assertThat(indexer.read(index -> "a reader was let in")).isEmpty();
      }
      over.countDown();
      if (trouble.equals("read-only")) {
        stored.set("blocks.write", false);
      }
      awaitCoverage(indexer);
      assertThat(log).singleElement().asString().startsWith("the index failed");
      assertThat(log + " " + indexer.status()).doesNotContain("sesame");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anExpungeThatOvertakesItsAddLeavesNothing(boolean wholeMailbox) throws Exception {
    try (Relay relay = new Relay();
        Indexer one = start(relay.url());
        Indexer other = start(SharedNode.get().url())) {
      await(() -> covered(one).isPresent() && covered(other).isPresent());
      relay.change =
          request -> {
            if (request.body().contains("WORD")) {
              mail.remove(2L);
              deleted = wholeMailbox;
              other.rebuild(INBOX.owner(), INBOX.id()).join();
            }
            return request;
          };
      mail.addAll(List.of(1L, 2L));
      one.rebuild(INBOX.owner(), INBOX.id()).join();
      assertThat(mail).containsExactly(1L);
      assertThat(covered(other)).contains(wholeMailbox ? List.of() : List.of(1L));
    }
  }

  @Test
  void aMailboxThatIsInOrderCostsNoWrite() throws Exception {
    mail.add(1L);
    try (Relay relay = new Relay();
        Indexer indexer = start(relay.url())) {
      indexer.rebuild(INBOX.owner(), INBOX.id()).join();
      relay.passed.clear();
      indexer.compare(INBOX.owner(), INBOX.id());
      await(() -> !relay.passed.isEmpty() && indexer.status().backlog() == 0);
      assertThat(relay.passed)
          .noneMatch(each -> each.request().path().matches(".*_(refresh|bulk).*"));
    }
  }
}
