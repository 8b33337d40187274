package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A run of {@code casemap serve} on free ports. Closing it is kill -9. */
final class Served implements AutoCloseable {
  static final String USER = "demo@localhost";
  static final String FORGIVING = "--set=profile=forgiving --set=search.words=true";

  private static Served complete;

  final Process process;
  private final Path log;

  /** Runs in {@code scratch/cwd}, so that relative paths start there. */
  Served(Path scratch, String timeZone, String... arguments) throws IOException {
    log = Files.createTempFile(scratch, "serve", ".log");
    List<String> command =
        new ArrayList<>(
            List.of(
                Project.JAVA,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.timezone=" + timeZone,
                "-Djava.io.tmpdir=" + scratch,
                "-jar",
                Project.CLI.toString()));
    command.add("serve");
    for (String protocol : List.of("imap", "smtp", "sieve")) {
      command.add("--" + protocol + "-port=" + Ports.next());
    }
    command.addAll(List.of(arguments));
    process =
        new ProcessBuilder(command)
            .directory(Files.createDirectories(scratch.resolve("cwd")).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** One server for all tests, with documents, JMAP, WebAdmin and an index. */
  static synchronized Served complete() throws Exception {
    if (complete == null) {
      complete =
          new Served(
              Files.createTempDirectory(Project.ROOT.resolve("conformance-tests/target"), "serve"),
              "UTC",
              "--jmap-port=0",
              "--admin-port=0",
              "--set=index=lucene",
              "--set=index.folder=index",
              "--set=search.attachments=all");
    }
    return complete;
  }

  /** With WebAdmin, and the options between the spaces. */
  static Served forSuites(Path scratch, String options) throws IOException {
    return new Served(scratch, "UTC", ("--admin-port=0 " + options).split(" "));
  }

  Endpoints endpoints() throws Exception {
    OptionalInt jmap =
        greeting().contains("/jmap") ? OptionalInt.of(port("JMAP")) : OptionalInt.empty();
    return new Endpoints(port("IMAP"), port("SMTP"), port("ManageSieve"), jmap, admin());
  }

  WebAdmin admin() throws Exception {
    return new WebAdmin(port("WebAdmin"));
  }

  Imap newUser() throws Exception {
    return new Imap(port("IMAP"), admin().newUser());
  }

  /** Sends text to its standard input, and leaves that open. */
  void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** What it printed until it was ready. */
  String greeting() throws Exception {
    Project.await("serve", () -> Files.readString(log).contains("Log in") || !process.isAlive());
    return Files.readString(log);
  }

  int port(String protocol) throws Exception {
    Matcher port = Pattern.compile(protocol + " +(?:http://)?127.0.0.1:(\\d+)").matcher(greeting());
    assertThat(port.find()).as(greeting()).isTrue();
    return Integer.parseInt(port.group(1));
  }

  Wire imap() throws Exception {
    Wire imap = new Wire(port("IMAP"));
    ok(imap, "LOGIN " + USER + " demo");
    return imap;
  }

  Wire manageSieve() throws Exception {
    Wire sieve = new Wire(port("ManageSieve"));
    sieve.readThrough("OK");
    sieveOk(sieve, "AUTHENTICATE \"PLAIN\" " + ManageSieve.credentials(USER, "demo"));
    return sieve;
  }

  /** Returns once SMTP has answered 250. */
  void send(String message) throws Exception {
    PostOffice.submit(port("SMTP"), "sender@example.org", Messages.octets(message), USER);
  }

  /** The untagged lines of an IMAP command that succeeds. */
  static List<String> ok(Wire imap, String command) throws IOException {
    imap.write("a " + command + "\r\n");
    List<String> reply = imap.readThrough("a ");
    assertThat(reply.remove(reply.size() - 1)).startsWith("a OK");
    return reply;
  }

  static List<String> sieveOk(Wire sieve, String command) throws IOException {
    sieve.write(command + "\r\n");
    List<String> reply = sieve.readThrough("OK|NO|BYE");
    assertThat(reply.remove(reply.size() - 1)).startsWith("OK");
    return reply;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
