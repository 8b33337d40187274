package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.index.internal.MessageIndex;
import io.casemap.opensearch.internal.SharedNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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

  /** Makes another index, whose shard is on no node, and returns its name. */
  String makeUnassigned() throws IOException {
    String unassigned = name + "-unassigned";
    Relay.administer(
        "PUT",
        "/" + unassigned + "?wait_for_active_shards=0",
        "{\"settings\":{\"routing.allocation.enable\":\"none\"}}");
    return unassigned;
  }

  /** The names of the indexes that there are. */
  List<String> list() throws IOException {
    return Relay.administer("GET", "/_cat/indices/" + name + "-*?h=index", "").lines().toList();
  }

  /** The index's files on the node that hold this ASCII text. */
  List<Path> filesWith(String text) throws IOException {
    String uuid = Relay.administer("GET", "/_cat/indices/" + name + "-*?h=uuid", "").strip();
    Path shard = SharedNode.get().data().resolve("nodes/0/indices/" + uuid + "/0");
    List<Path> found = new ArrayList<>();
    for (String folder : List.of("index", "translog")) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(shard.resolve(folder))) {
        for (Path file : files) {
          try {
            if (Files.readString(file, ISO_8859_1).contains(text)) {
              found.add(file);
            }
          } catch (NoSuchFileException e) {
            // The node has just deleted it.
          }
        }
      }
    }
    return found;
  }

  void delete() throws IOException {
    Relay.administer("DELETE", "/" + name + "-*", "");
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    delete();
  }
}
