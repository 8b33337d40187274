package io.casemap.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** James in this process, on the loopback address, until the process ends. */
final class LocalServer {
  static final String HOST = "127.0.0.1";

  @SuppressWarnings("AddressSelection") // A literal address, which "localhost" might not be.
  static final InetAddress ADDRESS = new InetSocketAddress(HOST, 0).getAddress();

  static final String USER = "demo@localhost";
  static final String PASSWORD = "demo";

  /** Zero asks for any free port. */
  record Ports(int imap, int smtp, int sieve) {}

  private final Ports ports;
  private final BiConsumer<byte[], Instant> inbox;
  private int loaded;

  private LocalServer(Ports ports, BiConsumer<byte[], Instant> inbox) {
    this.ports = ports;
    this.inbox = inbox;
  }

  static LocalServer start(Ports wanted, boolean withPlugin) throws IOException {
    Path folder = jamesFolder();
    Ports ports = checked(wanted);
    Path home =
        JamesHome.create(ports, withPlugin ? folder.resolve("casemap-james-plugin.jar") : null);
    System.setProperty("logback.configurationFile", home.resolve("conf/logback.xml").toString());
    System.setProperty("james.exit.on.startup.error", "false");
    ClassLoader james = loader(folder);
    Thread.currentThread().setContextClassLoader(james);
    try {
      @SuppressWarnings("unchecked") // That is the method's return type.
      BiConsumer<byte[], Instant> inbox =
          (BiConsumer<byte[], Instant>)
              james
                  .loadClass("io.casemap.embedded.EmbeddedJames")
                  .getMethod("start", Path.class, String.class, String.class)
                  .invoke(null, home, USER, PASSWORD);
      return new LocalServer(ports, inbox);
    } catch (ReflectiveOperationException e) {
      throw new IOException(
          "James did not start: " + Objects.requireNonNullElse(e.getCause(), e), e);
    }
  }

  Ports ports() {
    return ports;
  }

  int loaded() {
    return loaded;
  }

  /** Returns false, after a warning, if James refuses the message. */
  boolean addToInbox(StoredMail mail, Terminal terminal) {
    try {
      inbox.accept(mail.octets(), mail.arrival());
      loaded++;
      return true;
    } catch (RuntimeException e) {
      terminal.warn(
          mail.file() + ": James refused message " + mail.number() + ": " + e.getMessage());
      return false;
    }
  }

  private static Path jamesFolder() throws IOException {
    try {
      Path folder =
          Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .resolveSibling("james");
      if (!Files.isDirectory(folder.resolve("lib"))) {
        throw new IOException(
            "this command needs Apache James in "
                + folder
                + ". Copy the folder cli/target/james there, or run ./casemap in the source tree.");
      }
      return folder;
    } catch (URISyntaxException e) {
      throw new IOException("cannot tell where casemap.jar is", e);
    }
  }

  /** James sees none of this jar's classes, so the plugin runs as it does in any server. */
  private static ClassLoader loader(Path folder) throws IOException {
    List<URL> jars =
        new ArrayList<>(List.of(folder.resolve("casemap-embedded-james.jar").toUri().toURL()));
    try (Stream<Path> lib = Files.list(folder.resolve("lib"))) {
      for (Path jar : lib.sorted().toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Ports checked(Ports wanted) throws IOException {
    try (ServerSocket imap = listen(wanted.imap, "--imap-port");
        ServerSocket smtp = listen(wanted.smtp, "--smtp-port");
        ServerSocket sieve = listen(wanted.sieve, "--sieve-port")) {
      return new Ports(imap.getLocalPort(), smtp.getLocalPort(), sieve.getLocalPort());
    }
  }

  private static ServerSocket listen(int port, String option) throws IOException {
    try {
      return new ServerSocket(port, 1, ADDRESS);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(
          "cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "); choose another with "
              + option,
          e);
    }
  }
}
