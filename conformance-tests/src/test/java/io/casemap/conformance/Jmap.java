package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** One user's JMAP calls. Arguments are written in Gson's lenient JSON. */
final class Jmap {
  private final String base;
  private final String credentials;
  final String account;

  Jmap(Served server, String user) throws Exception {
    this(server.port("JMAP"), user);
  }

  Jmap(int port, String user) throws Exception {
    base = "http://127.0.0.1:" + port + "/jmap";
    credentials = Base64.getEncoder().encodeToString((user + ":" + James.PASSWORD).getBytes(UTF_8));
    account =
        send(HttpRequest.newBuilder(URI.create(base + "/session")))
            .getAsJsonObject("accounts")
            .keySet()
            .iterator()
            .next();
  }

  /** The arguments of the response, or of the error. */
  JsonObject call(String method, String arguments) throws Exception {
    String json = request(method, arguments);
    JsonArray responses =
        send(HttpRequest.newBuilder(URI.create(base))
                .POST(HttpRequest.BodyPublishers.ofString(json)))
            .getAsJsonArray("methodResponses");
    return responses.get(0).getAsJsonArray().get(1).getAsJsonObject();
  }

  private String request(String method, String arguments) {
    String request =
        "{using: ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:mail', 'urn:apache:james:params:jmap:mail:shares'],"
            + " methodCalls: [['%s', {accountId: '%s', %s}, c]]}";
    return JsonParser.parseString(request.formatted(method, account, arguments)).toString();
  }

  /** Sends a call in ASCII on a connection of its own, and does not wait for the response. */
  Wire start(String method, String arguments) throws IOException {
    String json = request(method, arguments);
    Wire http = new Wire(URI.create(base).getPort());
    http.write(
        "POST /jmap HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nAuthorization: Basic "
            + credentials
            + "\r\nContent-Length: "
            + json.length()
            + "\r\n\r\n"
            + json);
    return http;
  }

  List<String> query(String arguments) throws Exception {
    JsonObject response = call("Email/query", arguments);
    assertThat(response.has("ids")).as(response.toString()).isTrue();
    List<String> ids = new ArrayList<>();
    response.getAsJsonArray("ids").forEach(id -> ids.add(id.getAsString()));
    return ids;
  }

  private JsonObject send(HttpRequest.Builder request) throws Exception {
    request
        .header("Authorization", "Basic " + credentials)
        .header("Accept", "application/json; jmapVersion=rfc-8621")
        .header("Content-Type", "application/json");
    return JsonParser.parseString(
            WebAdmin.HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()).body())
        .getAsJsonObject();
  }
}
