package io.casemap.james.internal.search;

import static io.casemap.james.internal.FaultyMailStore.await;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.casemap.Collation;
import io.casemap.james.internal.FaultyMailStore;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.query.Condition;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

@Timeout(60)
class SearcherTest {
  private static final String PLAIN = "Subject: one\r\n\r\nsecret word\r\n";
  private static final String PDF = "Content-Type: application/pdf\r\n\r\n%PDF-1.4\n\0\0\r\n";
  private static final Condition WORD = new Condition.Body("secret", false);

  private final FaultyMailStore store = new FaultyMailStore(Map.of("search.attachments", "all"));
  private final AtomicBoolean clientHasGone = new AtomicBoolean();
  private final ListAppender<ILoggingEvent> log = new ListAppender<>();
  private final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Searcher.class);

  @BeforeEach
  void fill() throws Exception {
    store.add("slow", "INBOX", List.of(PLAIN));
    store.add("other", "INBOX", List.of(PLAIN));
    log.start();
    logger.addAppender(log);
  }

  @AfterEach
  void everythingIsGivenBack() {
    clientHasGone.set(true);
    await(() -> store.admission.runningSearches() + store.admission.waitingSearches() == 0);
    logger.detachAppender(log);
  }

  private CompletableFuture<int[]> search(String user, Condition query) {
    return run(
        user,
        query,
        search ->
            search
                .in(
                    store.readable.open(
                        store.readable.listed(store.session(user), false, search.ticket()).stream(),
                        store.session(user)),
                    Map.of())
                .get(0)
                .inMailboxOrder());
  }

  private <T> CompletableFuture<T> run(String user, Condition query, Searcher.Work<T> work) {
    return store
        .searcher
        .run(
            store.session(user),
            clientHasGone::get,
            new Searcher.Question(query, Collation.UNICODE_CASEMAP, true),
            work)
        .toFuture();
  }

  private String logged() {
    synchronized (log) {
      return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList().toString();
    }
  }

  @Test
  void aUserWhoseStorageHangsHoldsUpNobodyElse() {
    store.faults.put("slow", messages -> Flux.never());
    List<CompletableFuture<int[]>> searches =
        Stream.generate(() -> search("slow", WORD)).limit(200).toList();
    assertThat(searches).filteredOn(CompletableFuture::isCompletedExceptionally).hasSize(200 - 32);
    assertThat(search("other", WORD).join()).containsExactly(0);
  }

  @Test
  void slowDocumentsHoldUpNoOtherSearch() throws Exception {
    store.add("slow", "INBOX", List.of(PDF + "x".repeat(3 << 20), PDF));
    store.add("reader", "INBOX", List.of(PDF + "quick"));
    CompletableFuture<Void> slowFiles = new CompletableFuture<>();
    AtomicInteger extractions = new AtomicInteger();
    store.documents =
        (file, checkpoint) -> {
          if (!new String(file.array(), ISO_8859_1).contains("quick")) {
            extractions.incrementAndGet();
            slowFiles.join();
          }
          Document.Piece text = new Document.Piece("", true, "SECRET".getBytes(UTF_8));
          return new Document(List.of(text), true, Duration.ZERO);
        };
    List<CompletableFuture<int[]>> searches =
        Stream.generate(() -> search("slow", WORD)).limit(8).toList();
    await(() -> extractions.get() == 1 && store.admission.waitingSearches() == 7);
    assertThat(search("other", WORD).join()).containsExactly(0);
    assertThat(search("reader", WORD).join()).containsExactly(0);
    assertThat(search("slow", new Condition.Field("subject", "ONE")).join()).containsExactly(0);
    assertThat(extractions).hasValue(1);
    slowFiles.complete(null);
    searches.forEach(search -> assertThat(search.join()).containsExactly(0, 1, 2));
  }

  @Test
  void aStuckSearchIsReportedAndThenEnded() {
    CompletableFuture<Void> storage = new CompletableFuture<>();
    CompletableFuture<Void> started = new CompletableFuture<>();
    CompletableFuture<Void> stuck =
        run(
            "slow",
            WORD,
            search -> {
              started.complete(null);
              storage.join();
              throw new IOException("the disk failed");
            });
    started.join();
    assertThat(store.admission.stuckUsers()).isEmpty();
    store.nanos.addAndGet(Duration.ofSeconds(31).toNanos());
    assertThat(store.admission.stuckUsers()).containsExactly("slow");
    store.nanos.addAndGet(Duration.ofSeconds(30).toNanos());
    assertThatThrownBy(stuck::join).hasMessageContaining("storage has not answered for 60 s");
    assertThat(store.admission.stuckUsers()).as("its thread still waits").containsExactly("slow");
    storage.complete(null);
    await(() -> logged().contains("was stopped, and failed"));
    assertThat(store.admission.stuckUsers()).isEmpty();
  }

  @Test
  void aSlowSearchIsLoggedWithoutItsText() {
    store.faults.put(
        "slow",
        messages ->
            messages.doOnNext(any -> store.nanos.addAndGet(Duration.ofSeconds(7).toNanos())));
    search("slow", WORD).join();
    search("other", WORD).join();
    assertThat(logged())
        .matches(
            "\\[A slow search of slow took 7000 ms: mailbox \\d+, 1 messages, 1 read, 0 unreadable]");
  }

  @Test
  void aBurstOfSearchesReadsTheHeadersOnce() throws Exception {
    store.add("slow", "INBOX", Collections.nCopies(599, PLAIN));
    Sinks.Empty<Void> storage = Sinks.empty();
    store.faults.put("slow", messages -> messages.delaySubscription(storage.asMono()));
    List<CompletableFuture<int[]>> searches =
        Stream.of("subject", "subject", "from")
            .map(name -> search("slow", new Condition.Field(name, "one")))
            .toList();
    await(() -> store.admission.waitingSearches() == 2);
    storage.tryEmitEmpty();
    assertThat(searches).extracting(search -> search.join().length).containsExactly(600, 600, 0);
    assertThat(store.fetched).hasValue(600);
  }

  @Test
  void aHeaderThatNeedsTheBodysCharsetIsReadAgainWithIt() throws Exception {
    store.add(
        "slow",
        "INBOX",
        List.of(
            "Subject: \u00d3\u00de\u00a3\u00d4\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n"
                + "--b\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\nx\r\n--b--\r\n"));
    assertThat(search("slow", new Condition.Field("subject", "СЧЁТ")).join()).containsExactly(1);
  }
}
