package io.casemap.james.internal.jmap;

import static io.casemap.james.internal.FaultyMailStore.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.casemap.james.internal.FaultyMailStore;
import io.casemap.james.internal.host.JmapHandler;
import io.casemap.james.internal.storage.Listings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.james.mailbox.inmemory.InMemoryId;
import org.apache.james.mailbox.inmemory.InMemoryMessageId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

@Timeout(60)
class JmapHandlersTest {
  private static final String MAIL = "Subject: one\r\n\r\nsome word\r\n";

  private final FaultyMailStore store = new FaultyMailStore(Map.of());
  private final AtomicBoolean clientHasGone = new AtomicBoolean();
  private final JmapHandler query =
      new EmailQuery(store.searcher, store.readable, new InMemoryId.Factory());
  private final JmapHandler snippets =
      new SearchSnippets(store.searcher, store.readable, new InMemoryMessageId.Factory());

  private CompletableFuture<JsonObject> call(JmapHandler method, String arguments) {
    JsonObject json = JsonParser.parseString("{" + arguments + "}").getAsJsonObject();
    return method
        .answer(new JmapHandler.Call(json, store.session("me"), true, clientHasGone::get))
        .map(JmapHandler.Reply::arguments)
        .toFuture();
  }

  @Test
  void aSnippetReadsOneMailHoweverManyOthersThereAre() throws Exception {
    List<String> ids = new ArrayList<>(store.add("other", "INBOX", Collections.nCopies(301, MAIL)));
    ids.add(store.add("me", "INBOX", Collections.nCopies(20, MAIL)).get(7));
    String list = ids.stream().collect(Collectors.joining("','", "['", "']"));
    JsonObject reply = call(snippets, "filter: {text: WORD}, emailIds: " + list).join();
    assertThat(reply.getAsJsonArray("notFound")).hasSize(301);
    assertThat(reply.getAsJsonArray("list"))
        .singleElement()
        .asString()
        .contains("<mark>word</mark>");
    assertThat(store.fetched).hasValue(1);
  }

  @Test
  void searchesEndWithTheirClientAndAnExcessIsRefused() throws Exception {
    store.add("me", "INBOX", List.of(MAIL));
    store.faults.put("me", messages -> Flux.never());
    List<CompletableFuture<JsonObject>> calls =
        Stream.generate(() -> call(query, "filter: {body: word}")).limit(96).toList();
    assertThat(calls.get(95).join().get("type").getAsString()).isEqualTo("serverUnavailable");
    clientHasGone.set(true);
    await(() -> store.admission.runningSearches() + store.admission.waitingSearches() == 0);
    assertThat(store.fetched).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({"280, in all", "60, more memory"})
  void stringsThatCannotBeAffordedAreRefused(int strings, String reason) {
    String conditions =
        IntStream.range(0, strings)
            .mapToObj(i -> "{body: '" + i + "x".repeat(16_000) + "'}")
            .collect(Collectors.joining(","));
    JsonObject reply =
        call(query, "filter: {operator: OR, conditions: [" + conditions + "]}").join();
    assertThat(reply.get("type").getAsString()).isEqualTo("unsupportedFilter");
    assertThat(reply.get("description").getAsString()).contains(reason);
  }

  @Test
  void aCollapsedThreadComesOnceAtItsFirstEmail() throws IOException {
    JsonObject arguments =
        JsonParser.parseString(
                "{collapseThreads: true, calculateTotal: true, anchor: d, anchorOffset: -1}")
            .getAsJsonObject();
    Iterator<Listings.Email> emails =
        Stream.of("a1", "b2", "c1", "a1", "d3", "e2", "f4")
            .map(both -> new Listings.Email(both.substring(0, 1), both.substring(1)))
            .iterator();
    JsonObject response = new JsonObject();
    new Paging(arguments)
        .addTo(
            response,
            count -> emails.hasNext() ? Optional.of(List.of(emails.next())) : Optional.empty());
    assertThat(response)
        .isEqualTo(JsonParser.parseString("{ids: [b, d, f], position: 1, total: 4, limit: 256}"));
  }

  @Test
  void aStorageThatFailsGivesNoAnswer() throws Exception {
    store.add("me", "INBOX", Collections.nCopies(30, MAIL));
    store.faults.put("me", messages -> Flux.error(new IOException("disk")));
    assertThatThrownBy(call(query, "filter: {body: word}")::join).hasRootCauseMessage("disk");
  }
}
