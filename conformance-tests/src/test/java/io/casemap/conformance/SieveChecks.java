package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A suite's scripts: each goes up by ManageSieve, and IMAP shows where it put a mail from SMTP. */
record SieveChecks(Endpoints server, String user) {

  static Stream<DynamicTest> start(Suite suite, Endpoints server) throws Exception {
    SieveChecks checks = new SieveChecks(server, server.admin().newUser());
    return suite.sieveCases().stream()
        .map(check -> dynamicTest(Suite.required(check, "name"), () -> checks.run(check)));
  }

  private void run(JsonObject check) throws Exception {
    assertThat(check.keySet()).contains("script", "folder");
    String script = check.get("script").getAsString();
    try (ManageSieve sieve = new ManageSieve(server.sievePort()).login(user)) {
      if (check.has("includes")) {
        for (Map.Entry<String, JsonElement> other : check.getAsJsonObject("includes").entrySet()) {
          assertThat(sieve.put(other.getKey(), other.getValue().getAsString())).startsWith("OK");
        }
      }
      if (check.get("folder").isJsonNull()) {
        assertThat(sieve.put("check", script)).startsWith("NO");
        return;
      }
      sieve.activate("check", script);
    }

    List<String> folders = Suite.strings(check.get("folder"));
    String mark = UUID.randomUUID().toString();
    send("X-Check: " + mark + "\r\n" + Suite.required(check, "message"));
    String copies = "HEADER X-Check " + mark;
    assertThat(awaitPlaces(copies, folders.size())).containsExactlyInAnyOrderElementsOf(folders);
    if (check.has("flags")) {
      for (String flag : Suite.strings(check.get("flags"))) {
        String key = flag.startsWith("\\") ? flag.substring(1) : "KEYWORD " + flag;
        assertThat(places(copies + " " + key)).as(flag).hasSameSizeAs(folders);
      }
    }
  }

  /** Takes one char for each octet. */
  void send(String message) throws Exception {
    String data =
        message.replaceAll("(?<=^|\n)\\.", "..") + (message.endsWith("\r\n") ? "" : "\r\n");
    PostOffice.submit(server.smtpPort(), "sender@example.org", data, user);
  }

  /** Where the search finds mail once delivery has ended, with at least so many copies. */
  List<String> awaitPlaces(String search, int copies) throws Exception {
    server.awaitEmptyQueue();
    List<String> places = places(search);
    if (places.size() >= copies && copies > 0) {
      return places;
    }
    // For a moment, James counts a mail neither as waiting nor as being delivered.
    Project.await(copies + " copies, not only " + places, () -> places(search).size() >= copies);
    server.awaitEmptyQueue();
    return places(search);
  }

  private List<String> places(String search) throws Exception {
    try (Imap imap = server.login(user)) {
      return imap.places(search);
    }
  }
}
