package io.casemap.james.internal.imap;

import static io.casemap.james.internal.FaultyMailStore.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.james.internal.FaultyMailStore;
import io.casemap.settings.internal.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.ImapResponseMessage;
import org.apache.james.imap.api.message.response.StatusResponse;
import org.apache.james.imap.api.process.ImapProcessor;
import org.apache.james.imap.encode.FakeImapSession;
import org.apache.james.imap.message.response.UnpooledStatusResponseFactory;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.store.StoreSubscriptionManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What an IMAP client hears of slow and failing storage. */
@Timeout(60)
class ImapSearchTest {
  private static final String MAIL = "Subject: one\r\n\r\nsome word\r\n";

  private final FaultyMailStore store = new FaultyMailStore(Map.of("search.attachments", "all"));
  private final FakeImapSession session = new FakeImapSession();
  private final MultiSearchProcessor processor =
      new MultiSearchProcessor(
          new CommandProcessor.Parts(
              store.mailboxes, new UnpooledStatusResponseFactory(), store.metrics, store.searcher),
          store.readable,
          new StoreSubscriptionManager(store.mappers, store.mappers, null));

  @BeforeEach
  void logIn() throws Exception {
    store.add("me", "INBOX", Collections.nCopies(3, MAIL));
    session.authenticated();
    session.setMailboxSession(store.session("me"));
  }

  private CompletableFuture<List<String>> search(String keys) throws Exception {
    Settings settings = store.searcher.settings();
    MultiSearchRequest request =
        new MultiSearchRequest(
            new Tag("a"),
            List.of(new MailboxSource(MailboxSource.Kind.PERSONAL, List.of())),
            ReturnOptions.ALL,
            SearchKeyParser.parse(new ArgumentReader(keys + "\r\n", settings), session));
    List<String> lines = new ArrayList<>();
    return processor
        .processReactive(
            request,
            new ImapProcessor.Responder() {
              @Override
              public void respond(ImapResponseMessage message) {
                lines.add(
                    message instanceof StatusResponse status
                        ? status.getServerResponseType().name()
                        : ((ResponseLine) message).text().replaceFirst(" \\(TAG.*\\)", ""));
              }

              @Override
              public void flush() {}
            },
            session)
        .thenReturn(lines)
        .toFuture();
  }

  @Test
  void aUsersExcessGetsNoAtOnceAndTheRestEndWithTheConnection() throws Exception {
    store.faults.put("me", messages -> Flux.never());
    List<CompletableFuture<List<String>>> admitted = new ArrayList<>();
    for (int i = 0; i < 32; i++) {
      admitted.add(search("BODY word"));
    }
    assertThat(search("ALL").join()).singleElement().asString().startsWith("NO [LIMIT] You have");
    session.logout().block();
    admitted.forEach(search -> assertThat(search.join()).isEmpty());
    await(() -> store.admission.runningSearches() + store.admission.waitingSearches() == 0);
  }

  @Test
  void aStorageThatNeverAnswersGetsNo() throws Exception {
    CompletableFuture<Void> asked = new CompletableFuture<>();
    store.faults.put(
        "me", messages -> Flux.<MessageResult>never().doOnSubscribe(any -> asked.complete(null)));
    CompletableFuture<List<String>> reply = search("NOT BODY word");
    asked.join();
    store.nanos.addAndGet(Duration.ofSeconds(61).toNanos());
    assertThat(reply.join())
        .containsExactly("NO [LIMIT] The mail storage has not answered for 60 s.");
    await(() -> store.admission.runningSearches() == 0);
  }

  @Test
  void anUnreadDocumentLeavesItsMessageAndItsThreadUndecided() throws Exception {
    store.add(
        "me",
        "INBOX",
        List.of(
            "Message-ID: <a@b>\r\nSubject: bill\r\nContent-Type: application/pdf\r\n\r\n%PDF-1.4\r\n",
            "References: <a@b>\r\n\r\nthanks\r\n"));
    String warning = "NO The answer is incomplete. Messages left out because they cannot be read: ";
    assertThat(search("NOT BODY absent").join())
        .containsExactly(warning + 1, "ESEARCH UID ALL 1:3,5", "OK");
    assertThat(search("OR BODY absent TEXT bill").join())
        .containsExactly("ESEARCH UID ALL 4", "OK");
    assertThat(search("NOT INTHREAD REFS BODY absent").join())
        .containsExactly(warning + 2, "ESEARCH UID ALL 1:3", "OK");
    assertThat(search("INTHREAD REFS BODY thanks").join())
        .containsExactly("ESEARCH UID ALL 4:5", "OK");
  }

  @Test
  void aLostMessageIsLeftOutAndReported() throws Exception {
    store.faults.put(
        "me",
        messages ->
            messages.concatMap(
                message ->
                    message.getUid().asLong() == 2
                        ? Mono.error(new IOException("no such blob"))
                        : Mono.just(message)));
    assertThat(search("NOT BODY absent").join())
        .containsExactly(
            "NO The answer is incomplete. Messages left out because they cannot be read: 1",
            "ESEARCH UID ALL 1,3",
            "OK");
  }
}
