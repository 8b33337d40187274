package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.opensearch.internal.SharedNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;

/** The model test, with the index on a real OpenSearch node. */
@Tag("slow")
class OpenSearchModelIT extends IndexModelIT {
  private final HttpClient http = HttpClient.newHttpClient();

  @Override
  String settings() {
    return "index=opensearch\nindex.shards=2\nindex.timeout.search=1m\nindex.url="
        + SharedNode.get().url()
        + "\n";
  }

  @Override
  Callable<?> backUp(Path scratch) throws Exception {
    send("PUT", "/_snapshot/backups", "{\"type\":\"fs\",\"settings\":{\"location\":\"backups\"}}");
    send("PUT", "/_snapshot/backups/older?wait_for_completion", "");
    return () -> {
      damage();
      return send("POST", "/_snapshot/backups/older/_restore?wait_for_completion", "");
    };
  }

  @Override
  void damage() throws Exception {
    send("DELETE", "/casemap-*", "");
  }

  @Override
  void takeAway() throws Exception {
    send("POST", "/casemap-*/_close", "");
  }

  private String send(String method, String path, String body) throws Exception {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(SharedNode.get().url().resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json")
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }
}
