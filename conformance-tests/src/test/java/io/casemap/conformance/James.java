package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;

/**
 * James as a process of its own: 3.8.1, unless -Djames.classpath and -Djames.java.home say other.
 * With -Djames.mailbox=jpa it is 3.8.1 with the database of {@code serve --data}.
 */
final class James {
  static final String PASSWORD = "secret";

  static final boolean ON_JPA = "jpa".equals(System.getProperty("james.mailbox"));
  private static final String MAIN =
      ON_JPA ? "io.casemap.embedded.DatabaseJames" : "org.apache.james.MemoryJamesServerMain";
  private static final String BUNDLED =
      Project.ROOT.resolve("james-integration/server/target/casemap-embedded-james.jar")
          + File.pathSeparator
          + Project.ROOT.resolve("james-integration/server/target/lib")
          + "/*";
  private static final String CLASS_PATH =
      ON_JPA ? BUNDLED : System.getProperty("james.classpath", BUNDLED);
  private static final Map<String, James> RUNNING = new HashMap<>();

  final JamesSetup setup;
  final Process process;
  final WebAdmin admin;

  James(JamesSetup setup) throws IOException {
    this(setup, CLASS_PATH, MAIN);
  }

  private James(JamesSetup setup, String classPath, String main) throws IOException {
    this.setup = setup;
    admin = new WebAdmin(setup.adminPort);
    String java =
        Path.of(
                System.getProperty("james.java.home", System.getProperty("java.home")),
                "bin",
                "java")
            .toString();
    process =
        new ProcessBuilder(
                java,
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djames.mailbox=" + (ON_JPA ? "jpa" : "memory"),
                "-Dworking.directory=" + setup.home,
                "-Dlogback.configurationFile=" + setup.home.resolve("conf/logback.xml"),
                "-cp",
                classPath,
                main)
            .directory(setup.home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(setup.home.resolve("log").toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  static James stock() throws Exception {
    return shared("stock", () -> new James(new JamesSetup()));
  }

  /** Always 3.8.1, for tests of a client: 3.9.0 at times sends a short FETCH out of order. */
  static James stockForClients() throws Exception {
    return CLASS_PATH.equals(BUNDLED)
        ? stock()
        : shared("bundled", () -> new James(new JamesSetup(), BUNDLED, MAIN));
  }

  /** With the defaults, spelled out as the manual gives them. */
  static James withPlugin() throws Exception {
    return shared(
        "plugin",
        () -> new James(new JamesSetup().withPlugin(Project.adminBlock("cache.size")).withTls()));
  }

  static James withSettings(String settings) throws Exception {
    return shared(settings, () -> new James(new JamesSetup().withPlugin(settings)));
  }

  /**
   * Without a cache, and with the mailboxes "failing", "slow", "unwritable", "unsearchable" (by
   * James) and "unlinked" living up to their names.
   */
  static James withFaultyStorage() throws Exception {
    String main =
        Project.ROOT.resolve("conformance-tests/src/james/java/FaultyJames.java").toString();
    return shared(
        "faulty",
        () ->
            new James(
                new JamesSetup().withPlugin("cache.size=0\nlimit.message.time=5s"),
                CLASS_PATH,
                main));
  }

  /** A server of the caller's own, which may be stopped and started again on the same setup. */
  static James started(JamesSetup setup) throws Exception {
    James james = new James(setup);
    Project.await("James to start", james::isReady);
    return james;
  }

  private static synchronized James shared(String name, Callable<James> start) throws Exception {
    if (!RUNNING.containsKey(name)) {
      James james = start.call();
      Project.await("James to start", james::isReady);
      RUNNING.put(name, james);
    }
    return RUNNING.get(name);
  }

  /** 3.9 is the first with IMAP's PARTIAL. */
  static boolean is39() throws IOException {
    List<URL> entries = new ArrayList<>();
    for (String entry : CLASS_PATH.split(File.pathSeparator)) {
      for (File file :
          entry.endsWith("*")
              ? new File(entry).getParentFile().listFiles()
              : new File[] {new File(entry)}) {
        entries.add(file.toURI().toURL());
      }
    }
    try (URLClassLoader james = new URLClassLoader(entries.toArray(URL[]::new), null)) {
      return james.findResource("org/apache/james/imap/api/message/PartialRange.class") != null;
    }
  }

  private boolean isReady() throws Exception {
    assertThat(process.isAlive()).as(this::log).isTrue();
    try {
      return admin
          .get("/healthcheck/checks/Guice%20application%20lifecycle")
          .contains("\"healthy\"");
    } catch (IOException notListening) {
      return false;
    }
  }

  Endpoints endpoints() {
    return new Endpoints(
        setup.imapPort, setup.smtpPort, setup.sievePort, OptionalInt.empty(), admin);
  }

  String log() {
    return Project.read(setup.home.resolve("log").toString());
  }
}
