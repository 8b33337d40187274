package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Writes whose answer is lost, or which land after later ones. */
@Tag("slow")
class RepeatedWriteTest {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final IndexedMailbox INBOX = new IndexedMailbox("ann", "1", 7);

  @RegisterExtension final TestIndex stored = new TestIndex();

  private static void add(MessageIndex index, String body) throws IOException {
    byte[] mail = ("\r\n" + body).getBytes(UTF_8);
    MailMessage message = new MailMessage(() -> new ByteArrayInputStream(mail), FORMAT.rules());
    index.add(INBOX, List.of(IndexEntry.of(1, message, FORMAT.collation())));
  }

  private static long[] hits(MessageIndex index, String text) throws IOException {
    index.publish();
    IndexQuery query = IndexQuery.body(FORMAT.collation(), text, false, true).orElseThrow();
    return index.find(INBOX, List.of(query)).hits().get(0);
  }

  private static void land(Relay.Request request) throws IOException {
    Relay.administer(request.method(), request.path(), request.body());
  }

  private static void loseTheNextAnswer(Relay relay, String pathPart) {
    relay.change =
        request -> {
          if (!request.path().contains(pathPart)) {
            return request;
          }
          relay.change = next -> next;
          land(request);
          throw new IOException("lost");
        };
  }

  @Test
  void aWriteWhoseAnswerIsLostTakesEffectOnce() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = stored.at(relay.url()).open(FORMAT, why -> {})) {
      for (String expected : List.of("a", "aa")) {
        loseTheNextAnswer(relay, "/_doc/");
        assertThatThrownBy(() -> index.updateNote(before -> before + "a"))
            .isInstanceOf(IOException.class);
        assertThat(index.updateNote(before -> before)).isEqualTo(expected);
      }
      loseTheNextAnswer(relay, "/_bulk");
      add(index, "word");
      assertThat(hits(index, "word")).containsExactly(1);
    }
  }

  @Test
  void anAdditionThatLandsLateUndoesNoLaterWrite() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = stored.at(relay.url()).open(FORMAT, why -> {})) {
      add(index, "old");
      Relay.Request addition = relay.last().request();
      index.remove(INBOX, new long[] {1});
      land(addition);
      assertThat(hits(index, "old")).isEmpty();
      add(index, "new");
      land(addition);
      assertThat(hits(index, "new")).containsExactly(1);
    }
  }

  @Test
  void aServerWhoseClockIsAheadBlocksNoWrite() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = stored.at(relay.url()).open(FORMAT, why -> {})) {
      add(index, "old");
      Relay.Request sent = relay.last().request();
      assertThat(sent.body()).contains("\"version\":");
      land(
          new Relay.Request(
              sent.method(), sent.path(), sent.body().replace("\"version\":", "\"version\":9")));
      add(index, "new");
      assertThat(hits(index, "new")).containsExactly(1);
      index.remove(INBOX, new long[] {1});
      assertThat(hits(index, "new")).isEmpty();
    }
  }
}
