package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLException;

/**
 * JSON over HTTP to an OpenSearch cluster. The official client is 7 MB before its HTTP and JSON
 * libraries, for the few kinds of request that we make, and its exceptions quote the replies. Ours
 * hold nothing that was sent or received.
 */
final class Cluster {
  static final byte[] NO_BODY = {};

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();
  private static final long CHECK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  final OpenSearchSettings settings;
  private final HttpClient http;
  private final AtomicInteger node = new AtomicInteger();

  Cluster(OpenSearchSettings settings) {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(settings.searchTimeout());
    if (settings.tls() != null) {
      client.sslContext(settings.tls());
    }
    this.settings = settings;
    this.http = client.build();
  }

  /** Maps, lists, strings, numbers and truth values. */
  static byte[] json(Object value) {
    return GSON.toJson(value).getBytes(UTF_8);
  }

  JsonObject get(String path) throws IOException {
    return send("GET", path, NO_BODY, settings.searchTimeout(), () -> false);
  }

  JsonObject write(String method, String path, byte[] body) throws IOException {
    return send(method, path, body, settings.writeTimeout(), () -> false);
  }

  /** For a write that would do harm if it were repeated after it had succeeded. */
  JsonObject writeOnce(String method, String path, byte[] body) throws IOException {
    return send(method, path, body, settings.writeTimeout(), () -> false, 0);
  }

  /**
   * A request whose connection breaks, as an idle one may, or whose node is unavailable, is
   * repeated on the next node. So it must do no harm twice, nor when its first attempt lands late.
   * One that times out is not repeated, but the next request goes to another node.
   */
  JsonObject send(
      String method, String path, byte[] body, Duration timeout, BooleanSupplier abandoned)
      throws IOException {
    return send(method, path, body, timeout, abandoned, settings.urls().size());
  }

  private JsonObject send(
      String method,
      String path,
      byte[] body,
      Duration timeout,
      BooleanSupplier abandoned,
      int mostRetries)
      throws IOException {
    long end = System.nanoTime() + timeout.toNanos();
    for (int retries = mostRetries; ; retries--) {
      int current = node.get();
      URI url = settings.urls().get(current);
      Future<HttpResponse<String>> reply =
          http.sendAsync(request(method, url, path, body), HttpResponse.BodyHandlers.ofString());
      IOException failure;
      try {
        // The client's own time-out ends with the headers, and would let a body stall for ever.
        return parse(await(reply, end, abandoned));
      } catch (Refusal e) {
        if (!e.isNodeUnavailable()) {
          throw e;
        }
        failure = e;
      } catch (ExecutionException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        Object why = cause instanceof SSLException ? cause : cause.getClass().getSimpleName();
        failure = new IOException("no answer from " + url + ": " + why);
      } catch (TimeoutException e) {
        failure =
            new HttpTimeoutException(
                "no answer from " + url + " within " + timeout.toMillis() + " ms");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      } finally {
        reply.cancel(true);
      }
      node.compareAndSet(current, (current + 1) % settings.urls().size());
      if (retries == 0 || failure instanceof HttpTimeoutException) {
        throw failure;
      }
    }
  }

  private static <T> T await(Future<T> reply, long end, BooleanSupplier abandoned)
      throws ExecutionException, InterruptedException, TimeoutException {
    while (!abandoned.getAsBoolean()) {
      long left = end - System.nanoTime();
      try {
        return reply.get(Math.min(left, CHECK_EVERY_NANOS), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (left <= CHECK_EVERY_NANOS) {
          throw e;
        }
      }
    }
    // The caller then closes the connection, at which OpenSearch ends the search.
    throw new CancellationException();
  }

  static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private HttpRequest request(String method, URI url, String path, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + (url.getPath().endsWith("/") ? "" : "/") + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Content-Type", "application/json");
    OpenSearchSettings.Login login = settings.login();
    if (login != null) {
      byte[] pair = (login.user() + ":" + login.password()).getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    return request.build();
  }

  private JsonObject parse(HttpResponse<String> response) throws IOException {
    JsonObject reply;
    try {
      reply = JsonParser.parseString(response.body()) instanceof JsonObject object ? object : null;
    } catch (JsonParseException e) {
      reply = null;
    }
    if (response.statusCode() / 100 != 2) {
      throw new Refusal(response.statusCode(), reply == null ? new JsonObject() : reply);
    }
    if (reply == null) {
      throw new IOException("the answer is not OpenSearch's: it is no JSON object");
    }
    return reply;
  }
}
