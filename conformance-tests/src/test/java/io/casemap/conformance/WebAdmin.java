package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** James's WebAdmin on a loopback port. */
record WebAdmin(int port) {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  String call(String method, String path, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  String get(String path) throws Exception {
    return call("GET", path, "");
  }

  String newUser() throws Exception {
    return addUser("u" + UUID.randomUUID().toString().substring(0, 8) + "@localhost");
  }

  String addUser(String user) throws Exception {
    assertThat(call("PUT", "/users/" + user, "{\"password\":\"" + James.PASSWORD + "\"}"))
        .isEmpty();
    return user;
  }

  long metric(String name) throws Exception {
    Matcher value =
        Pattern.compile("(?m)^" + name.replace('.', '_') + "(?:_total)? (\\S+)")
            .matcher(get("/metrics"));
    return value.find() ? (long) Double.parseDouble(value.group(1)) : 0;
  }
}
