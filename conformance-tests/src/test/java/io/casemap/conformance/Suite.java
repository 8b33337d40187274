package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;

/** A file of checks, in one of the formats that this module's README describes. */
record Suite(Path file, JsonElement content) {
  static final Path FOLDER = Project.ROOT.resolve("conformance-tests/src/test/suites");

  /** How a suite's checks reach the server. */
  enum Kind {
    IMAP,
    JMAP,
    SIEVE,
    DELIVERY
  }

  /** Those of this repository. */
  static List<Suite> own() throws IOException {
    return in(FOLDER);
  }

  /** Also those in the folder that -Dsuites.more names, which .ci/make-suites fills. */
  static List<Suite> all() throws IOException {
    List<Suite> suites = own();
    String more = System.getProperty("suites.more", "");
    if (!more.isEmpty()) {
      suites.addAll(in(Path.of(more)));
    }
    return suites;
  }

  private static List<Suite> in(Path folder) throws IOException {
    List<Suite> suites = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        suites.add(new Suite(file, JsonParser.parseString(Files.readString(file, UTF_8))));
      }
    }
    return suites;
  }

  String name() {
    return file.getFileName().toString();
  }

  /** Whether it needs {@code profile=forgiving} and {@code search.words=true}. */
  boolean isForgiving() {
    return name().contains("forgiving");
  }

  Kind kind() {
    if (content.isJsonArray()) {
      return Kind.SIEVE;
    }
    if (!content.getAsJsonObject().has("checks")) {
      return Kind.DELIVERY;
    }
    return name().contains("jmap") ? Kind.JMAP : Kind.IMAP;
  }

  /** Sets the suite up under a new user, and returns its checks. They must run in order. */
  Stream<DynamicTest> start(Endpoints server) throws Exception {
    return switch (kind()) {
      case IMAP -> ImapChecks.start(this, server);
      case JMAP -> JmapChecks.start(this, server);
      case SIEVE -> SieveChecks.start(this, server);
      case DELIVERY -> DeliveryChecks.start(this, server);
    };
  }

  /** With one char for each octet. */
  List<String> messages() {
    return strings(fields().get("messages"));
  }

  /** When the message at this index arrived. */
  String date(int index) {
    return fields().has("dates")
        ? fields().getAsJsonArray("dates").get(index).getAsString()
        : "01-Jan-2024 00:00:00 +0000";
  }

  List<JsonObject> checks() {
    return objects(fields().get("checks"), "group", "command", "status", "expect");
  }

  List<JsonObject> sieveCases() {
    return objects(content, "name", "script", "includes", "message", "folder", "flags");
  }

  private JsonObject fields() {
    return withOnly(content, "messages", "dates", "checks");
  }

  private List<JsonObject> objects(JsonElement array, String... fields) {
    return elements(array).map(element -> withOnly(element, fields)).toList();
  }

  /** A misspelt field would otherwise go unchecked. */
  private JsonObject withOnly(JsonElement object, String... fields) {
    assertThat(object.getAsJsonObject().keySet()).as("fields in " + name()).isSubsetOf(fields);
    return object.getAsJsonObject();
  }

  static String required(JsonObject object, String field) {
    assertThat(object.keySet()).as("%.200s", object).contains(field);
    return object.get(field).getAsString();
  }

  /** Takes a list of strings, or one string. */
  static List<String> strings(JsonElement value) {
    return value.isJsonArray()
        ? elements(value).map(JsonElement::getAsString).toList()
        : List.of(value.getAsString());
  }

  private static Stream<JsonElement> elements(JsonElement array) {
    return StreamSupport.stream(array.getAsJsonArray().spliterator(), false);
  }
}
