package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import io.casemap.opensearch.internal.SharedNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before the real node, to watch, change, hold or drop the requests to it. */
final class Relay implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Request(String method, String path, String body) {}

  record Passed(Request request, String authorization, int status, String reply) {}

  /** An exception drops the connection. */
  interface Change {
    Request of(Request request) throws IOException, InterruptedException;
  }

  final List<Passed> passed = new CopyOnWriteArrayList<>();
  volatile Change change = request -> request;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Relay() throws IOException {
    this(HttpServer.create());
  }

  Relay(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::pass);
    server.start();
  }

  URI url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort());
  }

  /** Goes straight to the node, as an administrator would, and must succeed. */
  static String administer(String method, String path, String body) throws IOException {
    HttpResponse<String> response = send(new Request(method, path, body));
    if (response.statusCode() / 100 != 2) {
      throw new AssertionError(response.body());
    }
    return response.body();
  }

  private static HttpResponse<String> send(Request request) throws IOException {
    try {
      return HTTP.send(
          HttpRequest.newBuilder(SharedNode.get().url().resolve(request.path()))
              .method(request.method(), HttpRequest.BodyPublishers.ofString(request.body()))
              .header("Content-Type", "application/json")
              .build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  private void pass(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      Request request =
          change.of(
              new Request(exchange.getRequestMethod(), exchange.getRequestURI().toString(), body));
      HttpResponse<String> response = send(request);
      String authorization = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
      passed.add(new Passed(request, authorization, response.statusCode(), response.body()));
      exchange.sendResponseHeaders(response.statusCode(), 0);
      exchange.getResponseBody().write(response.body().getBytes(UTF_8));
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  Passed last() {
    return passed.get(passed.size() - 1);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
