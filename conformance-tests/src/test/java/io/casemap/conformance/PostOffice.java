package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The whole trip on one server: upload by ManageSieve, send by SMTP, look by IMAP. */
record PostOffice(James james) {
  static final String REQUIRE =
      "require [\"fileinto\", \"reject\", \"vacation\", \"body\", \"envelope\","
          + " \"comparator-i;unicode-casemap\"];\n";
  static final String ERROR_NOTICE = "SUBJECT \"[SIEVE ERROR]\"";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  String userWith(String script) throws Exception {
    String user = james.newUser();
    activate(user, script);
    return user;
  }

  void activate(String user, String script) throws Exception {
    try (ManageSieve sieve = new ManageSieve(james).login(user)) {
      assertThat(sieve.send("PUTSCRIPT \"a\" " + Wire.literal(REQUIRE + script)).get(0))
          .startsWith("OK");
      assertThat(sieve.status("SETACTIVE \"a\"")).isEqualTo("OK");
    }
  }

  /** Returns when this mail, and every mail that it causes, has left James's queue. */
  void send(String from, String octets, String... recipients) throws Exception {
    List<String> lines = new ArrayList<>(List.of("HELO localhost", "MAIL FROM:<" + from + ">"));
    Stream.of(recipients).forEach(to -> lines.add("RCPT TO:<" + to + ">"));
    lines.addAll(List.of("DATA", octets + "."));
    try (Wire smtp = new Wire(james.setup.smtpPort)) {
      smtp.readThrough("220 ");
      for (String line : lines) {
        smtp.write((line + "\r\n").getBytes(ISO_8859_1));
        assertThat(smtp.readThrough("\\d{3} ")).last().asString().matches("[23].*");
      }
    }
    if (James.ON_JPA) {
      return; // That server has no queue: it delivers before it answers.
    }
    // A mail is in neither of the queue's lists for a moment, as a spooler takes it.
    Project.await("an empty queue", () -> isQueueEmpty() && isQueueEmpty() && isQueueEmpty());
  }

  private boolean isQueueEmpty() throws Exception {
    Thread.sleep(20);
    return admin("GET", "/mailQueues/spool", "").matches(".*\"size\":0\\b.*");
  }

  /** The folder of each of the user's messages that the search finds. */
  List<String> places(String user, String search) throws IOException {
    List<String> places = new ArrayList<>();
    try (Imap imap = new Imap(james, user)) {
      for (String line : imap.ok("LIST \"\" *")) {
        if (line.startsWith("* LIST")) {
          String quoted = line.substring(line.indexOf("\".\" ") + 4);
          imap.ok("EXAMINE " + quoted);
          imap.numbers("SEARCH " + search).forEach(found -> places.add(quoted.replace("\"", "")));
        }
      }
    }
    return places;
  }

  /** The one message in the folder that the search finds. */
  String read(String user, String folder, String search) throws IOException {
    try (Imap imap = new Imap(james, user)) {
      imap.ok("EXAMINE " + folder);
      List<Integer> found = imap.numbers("SEARCH " + search);
      assertThat(found).as(search).hasSize(1);
      // The message is the literal, and other untagged lines may come first.
      return imap.ok("FETCH " + found.get(0) + " BODY.PEEK[]").stream()
          .filter(line -> line.contains("\r\n"))
          .findFirst()
          .orElseThrow();
    }
  }

  String admin(String method, String path, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + james.setup.adminPort + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new IOException(path + ": " + response.body());
    }
    return response.body();
  }
}
