package io.casemap.index.internal.opensearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.casemap.Collation;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.opensearch.internal.SharedNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ConnectionTest {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final String PASSWORD = "sésame ouvre";

  @RegisterExtension final TestIndex stored = new TestIndex();

  private MessageIndex open(URI... urls) throws IOException {
    return stored.at(urls).open(FORMAT, why -> {});
  }

  @Test
  void certificatesAndHostNamesAreVerified(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "node",
                "-dname",
                "CN=node",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "secret",
                "-keystore",
                keys.toString())
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(store, "secret".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    Path pem =
        Files.writeString(
            folder.resolve("node.pem"),
            "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder().encodeToString(store.getCertificate("node").getEncoded())
                + "\n-----END CERTIFICATE-----\n");
    stored.login = new OpenSearchSettings.Login("james", PASSWORD);

    try (Relay relay = new Relay(server)) {
      assertThatThrownBy(() -> open(relay.url())).hasMessageContaining("SSLHandshakeException");
      stored.tls = TrustStore.read(pem, null);
      URI otherName = URI.create(relay.url().toString().replace("127.0.0.1", "localhost"));
      assertThatThrownBy(() -> open(otherName)).hasMessageContaining("No name matching localhost");
      assertThat(relay.passed).isEmpty();

      open(relay.url()).close();
      stored.tls = TrustStore.read(keys, "secret");
      open(relay.url()).close();
      assertThat(relay.last().authorization()).isEqualTo("Basic amFtZXM6c8Opc2FtZSBvdXZyZQ==");
    }
    assertThatThrownBy(() -> TrustStore.read(keys, null)).hasMessageContaining("its password");
    assertThatThrownBy(() -> TrustStore.read(keys, "wrong")).hasMessageContaining("cannot be read");
    assertThat(stored.login.toString()).doesNotContain(PASSWORD);
  }

  @Test
  void aNodeThatIsDownIsPassedOver() throws IOException {
    try (Relay down = new Relay()) {
      down.change =
          request -> {
            throw new IOException();
          };
      assertThatThrownBy(() -> open(down.url())).hasMessageStartingWith("no answer from http");
      try (MessageIndex index = open(down.url(), SharedNode.get().url())) {
        assertThat(index.size().messages()).isZero();
      }
    }
  }

  @Test
  void aNodeThatIsUnavailableIsPassedOver() throws IOException {
    String unassigned = stored.makeUnassigned();
    try (Relay unavailable = new Relay()) {
      unavailable.change = request -> new Relay.Request("GET", "/" + unassigned + "/_search", "");
      assertThatThrownBy(() -> open(unavailable.url()))
          .hasMessageStartingWith("OpenSearch answered 503");
      unavailable.passed.clear();
      try (MessageIndex index = open(unavailable.url(), SharedNode.get().url())) {
        assertThat(index.size().messages()).isZero();
      }
      assertThat(unavailable.passed).hasSize(1);
    }
  }

  @Test
  void aRefusalToCreateTheIndexGivesItsReason() {
    stored.shards = 1024;
    assertThatThrownBy(() -> open(SharedNode.get().url()))
        .hasMessageContainingAll("OpenSearch answered 400", "would add [1024] total");
  }

  @Test
  void anAbandonedSearchDoesNotWaitForItsReply() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = open(relay.url())) {
      CountDownLatch arrived = new CountDownLatch(1);
      relay.change =
          request -> {
            arrived.countDown();
            new CountDownLatch(1).await();
            return request;
          };
      IndexedMailbox inbox = new IndexedMailbox("ann", "1", 1);
      assertThatThrownBy(() -> index.find(List.of(inbox), List.of(), () -> arrived.getCount() == 0))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void anErrorDoesNotQuoteTheUsersText() throws IOException {
    try (Relay relay = new Relay();
        MessageIndex index = open(relay.url())) {
      relay.change =
          request ->
              new Relay.Request(
                  request.method(), request.path(), request.body().replace("BODY", "block"));
      IndexQuery query = IndexQuery.body(FORMAT.collation(), "PRIVATE", false, true).orElseThrow();
      assertThatThrownBy(() -> index.find(new IndexedMailbox("ann", "1", 1), List.of(query)))
          .hasMessage("OpenSearch answered 400 search_phase_execution_exception")
          .hasNoCause();
      assertThat(relay.last().reply()).contains("PRIVATE");
    }
  }
}
