package io.casemap.index.internal.opensearch;

import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An index on the shared node for one test. */
final class TestIndex implements AfterEachCallback {
  static final Duration PATIENT = Duration.ofMinutes(1);
  private static final AtomicInteger COUNT = new AtomicInteger();

  final String name = "test" + COUNT.incrementAndGet();
  int shards = 1;
  Duration searchTimeout = PATIENT;
  OpenSearchSettings.@Nullable Login login;
  @Nullable SSLContext tls;

  MessageIndex.Opener at(URI... urls) {
    return OpenSearchIndex.at(
        new OpenSearchSettings(List.of(urls), name, shards, 0, login, tls, searchTimeout, PATIENT));
  }

  void set(String setting, Object value) throws IOException {
    Relay.administer(
        "PUT", "/" + name + "-*/_settings", "{\"index." + setting + "\":" + value + "}");
  }

  /** The names of the indexes that there are. */
  List<String> list() throws IOException {
    return Relay.administer("GET", "/_cat/indices/" + name + "-*?h=index", "").lines().toList();
  }

  void delete() throws IOException {
    Relay.administer("DELETE", "/" + name + "-*", "");
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    delete();
  }
}
