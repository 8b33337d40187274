package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * A server with an index beside one without. Both get the same random commands, and must give the
 * same answers whatever happens to the index. Each test goes on from the one before.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class IndexModelIT {
  private static final List<String> KEYS =
      List.of(
          "BODY \"счёт\"",
          "BODY \"Ё\"",
          "BODY ss",
          "TEXT \"zoë <\"",
          "TEXT invoice",
          "SUBJECT \"RÉUNION\"",
          "SUBJECT inv",
          "FROM \"한\"",
          "TO \"\"",
          "HEADER Message-ID 1",
          "HEADER References \"<1\"",
          "BODY \"a  b\"",
          "FLAGGED",
          "SENTON 3-Jan-2024",
          "1:5");
  private static final List<String> COMMANDS =
      List.of(
          "UID SEARCH ",
          "SEARCH ",
          "SEARCH ",
          "UID SORT (SUBJECT REVERSE DATE) UTF-8 ",
          "SORT (DISPLAYFROM SIZE) UTF-8 ",
          "THREAD REFERENCES UTF-8 ");

  private final Random random = new Random(15);
  private final List<String> messages = Messages.varied(300);
  private final List<String> boxes = new ArrayList<>(List.of("INBOX", "one", "two"));
  private James james;
  private Imap indexed;
  private Imap plain;

  /** The lines of casemap.properties. */
  String settings() throws Exception {
    return "index=lucene\n";
  }

  /**
   * Keeps a copy of the index as it is now, and returns what puts that back on a stopped server.
   */
  Callable<?> backUp(Path scratch) throws Exception {
    Path folder = james.setup.home.resolve("var/casemap-index");
    Project.await("a whole copy", () -> copyFiles(folder, scratch));
    return () -> copyFiles(scratch, folder);
  }

  /** Damages the index under the running server. */
  void damage() throws Exception {
    for (File file : james.setup.home.resolve("var/casemap-index").toFile().listFiles()) {
      if (file.getName().startsWith("_")) {
        Files.write(file.toPath(), new byte[9]);
      }
    }
  }

  /** Makes the index fail for good. */
  void takeAway() throws Exception {
    Path folder = james.setup.home.resolve("var/casemap-index");
    Files.move(folder, folder.resolveSibling("moved"));
    Files.createFile(folder);
  }

  private static boolean copyFiles(Path from, Path to) throws IOException {
    Stream.of(to.toFile().listFiles()).forEach(File::delete);
    try {
      for (File file : from.toFile().listFiles()) {
        Files.copy(file.toPath(), to.resolve(file.getName()));
      }
      return true;
    } catch (NoSuchFileException merged) {
      return false;
    }
  }

  @BeforeAll
  void start() throws Exception {
    JamesSetup setup = new JamesSetup().withPlugin(settings());
    Path conf = setup.home.resolve("conf");
    Files.writeString(
        conf.resolve("extensions.properties"),
        "guice.extension.task=io.casemap.james.CasemapIndexTasks\n");
    Files.writeString(
        conf.resolve("webadmin.properties"),
        Files.readString(conf.resolve("webadmin.properties"))
            .replace("MetricsRoutes", "MetricsRoutes,io.casemap.james.CasemapIndexRoutes"));
    Files.writeString(
        conf.resolve("healthcheck.properties"),
        "additional.healthchecks=io.casemap.james.CasemapHealthCheck\n");
    // The levels of James's sample configuration.
    Files.writeString(
        conf.resolve("logback.xml"),
        Files.readString(conf.resolve("logback.xml"))
            .replace("\"io.casemap\"", "\"org.apache.james\"")
            .replace("ERROR", "WARN"));
    james = James.started(setup);
    indexed = new Imap(james);
    plain = new Imap(James.withPlugin());
    both("CREATE one");
    both("CREATE two");
  }

  @AfterAll
  void stop() throws Exception {
    plain.close();
    james.process.destroyForcibly().waitFor();
  }

  private String both(String command) throws IOException {
    String answer = plain.answer(command);
    assertThat(indexed.answer(command)).as(command).isEqualTo(answer);
    return answer;
  }

  private void changeAndCompare(int steps) throws Exception {
    for (int step = 0; step < steps; step++) {
      String box = pick(boxes);
      both("SELECT " + box);
      change(box);
      for (int i = 0; i < 3; i++) {
        both(pick(COMMANDS) + program(2));
      }
      if (random.nextInt(8) == 0) {
        awaitIndex();
      }
    }
  }

  private void change(String box) throws IOException {
    List<Integer> uids = Imap.numbersIn(both("UID SEARCH ALL"));
    int choice = uids.size() < 4 ? 0 : random.nextInt(12);
    String some = choice == 0 ? "" : pick(uids) + "," + pick(uids);
    String other = boxes.get((boxes.indexOf(box) + 1) % boxes.size());
    switch (choice) {
      case 1, 2 -> both("UID COPY " + some + " " + other);
      case 3 -> both("UID MOVE " + some + " " + other);
      case 4, 5 -> {
        both("UID STORE " + some + " +FLAGS (\\Deleted)");
        both("EXPUNGE");
      }
      case 6 -> both("UID STORE " + some + " +FLAGS (\\Flagged)");
      case 7, 8 -> {
        // A name comes back with a new UIDVALIDITY and UIDs that start again.
        String name = boxes.get(1);
        both("SELECT INBOX");
        both(choice == 7 ? "DELETE " + name : "RENAME " + name + " " + name + "x");
        both(choice == 7 ? "CREATE " + name : "NOOP");
        boxes.set(1, choice == 7 ? name : name + "x");
      }
      default -> {
        for (int i = 0; i < 4; i++) {
          String message = pick(messages);
          plain.append(box, message);
          indexed.append(box, message);
        }
      }
    }
  }

  private String program(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> "NOT " + program(depth - 1);
      case 2 -> "OR " + program(depth - 1) + " " + program(depth - 1);
      case 3 -> "(" + program(depth - 1) + " " + program(depth - 1) + ")";
      default -> pick(KEYS);
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String status() throws Exception {
    return james.admin.get("/casemap/index");
  }

  private String health() throws Exception {
    return james.admin.get("/healthcheck/checks/casemap");
  }

  /** Starts a task, and returns its details once it has ended. */
  private String runTask(String path) throws Exception {
    String task = james.admin.call("POST", path, "").replaceAll(".*:\"|\"}", "");
    return james.admin.call("GET", "/tasks/" + task + "/await", "");
  }

  private void awaitIndex() throws Exception {
    Project.await(
        "the backlog to go",
        () -> status().contains("\"ready\"") && status().contains("\"backlog\":0"));
  }

  /** Returns the number of messages. */
  private int assertThatTheIndexAnswersAlone() throws Exception {
    awaitIndex();
    long scanned = james.admin.metric("casemap.messages.scanned");
    long headers = james.admin.metric("casemap.cache.misses");
    long answered = james.admin.metric("casemap.messages.answered");
    int count = 0;
    for (String box : boxes) {
      both("SELECT " + box);
      count += Imap.numbersIn(both("SEARCH ALL")).size();
      both("SEARCH OR BODY \"Ё\" NOT FROM zo");
      both("SORT (CC REVERSE TO) UTF-8 ALL");
      both("THREAD ORDEREDSUBJECT UTF-8 ALL");
    }
    assertThat(james.admin.metric("casemap.messages.scanned")).isEqualTo(scanned);
    assertThat(james.admin.metric("casemap.cache.misses")).isEqualTo(headers);
    assertThat(james.admin.metric("casemap.messages.answered"))
        .isGreaterThanOrEqualTo(answered + count);
    assertThat(count).isGreaterThan(20);
    return count;
  }

  @Test
  @Order(1)
  void eventsKeepTheIndexExact() throws Exception {
    changeAndCompare(50);
    assertThat(status()).contains("\"lastError\":null");
    int count = assertThatTheIndexAnswersAlone();
    assertThat(status()).contains("\"messages\":" + count + ",");
    assertThat(james.admin.metric("casemap.index.messages")).isEqualTo(count);
    assertThat(james.admin.metric("casemap.index.state")).isEqualTo(2);
    assertThat(health()).contains("\"healthy\"");
    assertThat(james.log()).containsOnlyOnce(Project.adminBlock("is active"));
    both("COMPARATOR i;octet");
    both("SEARCH TEXT invoice");
    both("SORT (SUBJECT) UTF-8 ALL");
    both("COMPARATOR default");
  }

  @Test
  @Order(2)
  void aKilledServerWithAnOlderIndexHasLostOnlyEvents(@TempDir Path scratch) throws Exception {
    assumeThat(James.ON_JPA).as("the mail outlasts the process").isTrue();
    Callable<?> restore = backUp(scratch);
    changeAndCompare(20);
    james.process.destroyForcibly().waitFor();
    restore.call();
    james = James.started(james.setup);
    indexed = new Imap(james, james.admin.addUser(indexed.user));
    changeAndCompare(15);
    // This server forgets its users, so the fill found none. Searches must ask for what is lacking.
    for (String box : boxes) {
      both("SELECT " + box);
      both("SEARCH TEXT a");
    }
    assertThatTheIndexAnswersAlone();
  }

  @Test
  @Order(3)
  void aDamagedIndexMendsItselfAndSaysSoOnce() throws Exception {
    damage();
    changeAndCompare(10);
    assertThat(james.admin.metric("casemap.index.errors")).isPositive();
    assertThatTheIndexAnswersAlone();
    assertThat(james.log()).containsOnlyOnce("casemap: the index failed");
    assertThat(status()).contains("the index");
  }

  @Test
  @Order(4)
  void aTaskRebuildsIt() throws Exception {
    int count = assertThatTheIndexAnswersAlone();
    assertThat(james.admin.call("POST", "/casemap/index?task=rebuild&user=nobody@localhost", ""))
        .contains("404");
    for (String user : List.of("", "&user=" + indexed.user)) {
      assertThat(runTask("/casemap/index?task=rebuild" + user))
          .contains("\"completed\"", "\"messages\":" + count + ",");
    }
    assertThatTheIndexAnswersAlone();
  }

  @Test
  @Order(5)
  void aSweepKeepsARenamedUsersMailAndErasesADeletedOnes() throws Exception {
    int count = assertThatTheIndexAnswersAlone();
    String renamed = james.admin.newUser();
    assertThat(runTask("/users/" + indexed.user + "/rename/" + renamed + "?action=rename"))
        .contains("\"completed\"");
    james.admin.call("DELETE", "/users/" + indexed.user, "");
    assertThat(runTask("/casemap/index?task=sweep")).contains("\"completed\"");
    assertThat(status()).contains("\"messages\":" + count + ",");

    james.admin.call("DELETE", "/users/" + renamed, "");
    assertThat(runTask("/casemap/index?task=sweep"))
        .contains("\"completed\"", "\"erased\":" + count + ",");
    assertThat(status()).contains("\"messages\":0,", "\"erased\":" + count + ",");
    assertThat(james.log())
        .contains(
            "Deleted messages erased: " + count, "checked " + count + " messages, no difference");
  }

  @Test
  @Order(6)
  void theServerIsDegradedWhileTheIndexIsDown() throws Exception {
    takeAway();
    Project.await("the outage", () -> status().contains("\"unavailable\""));
    assertThat(health()).contains("\"degraded\"", "the index failed");
    assertThat(james.admin.get("/healthcheck")).doesNotContain("unhealthy");
    assertThat(james.admin.call("POST", "/casemap/index?task=sweep", "")).contains("409");
  }
}
