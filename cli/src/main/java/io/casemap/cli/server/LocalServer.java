package io.casemap.cli.server;

import io.casemap.cli.install.Installation;
import io.casemap.cli.install.JamesJars;
import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** James in this process, on the loopback address, until the process ends. */
final class LocalServer {
  static final String HOST = "127.0.0.1";

  @SuppressWarnings("AddressSelection") // A literal address, which "localhost" might not be.
  static final InetAddress ADDRESS = new InetSocketAddress(HOST, 0).getAddress();

  static final String USER = "demo@localhost";
  static final String PASSWORD = "demo";

  /** Zero asks for any free port. Without their ports, WebAdmin and JMAP stay off. */
  record Ports(int imap, int smtp, int sieve, @Nullable Integer admin, @Nullable Integer jmap) {}

  private final Ports ports;
  private final BiPredicate<byte[], Instant> inbox;
  private final LongSupplier inboxSize;

  @SuppressWarnings("unchecked") // EmbeddedJames.start returns both.
  private LocalServer(Ports ports, Object inbox) {
    this.ports = ports;
    this.inbox = (BiPredicate<byte[], Instant>) inbox;
    this.inboxSize = (LongSupplier) inbox;
  }

  /**
   * Starts James.
   *
   * @param settings the plugin's, or null to leave the plugin out
   * @param data where to keep mail, or null for memory
   */
  static LocalServer start(
      Ports wanted, @Nullable Map<String, String> settings, @Nullable DataFolder data)
      throws IOException {
    JamesJars jars = JamesJars.find();
    Ports ports = checked(wanted);
    Path home = JamesHome.create(ports);
    if (settings != null) {
      Installation.intoEmbedded(home, settings);
    }
    System.setProperty("logback.configurationFile", home.resolve("conf/logback.xml").toString());
    System.setProperty("james.exit.on.startup.error", "false");
    ClassLoader james = jars.loader();
    Thread.currentThread().setContextClassLoader(james);
    try {
      return new LocalServer(
          ports,
          james
              .loadClass("io.casemap.embedded.EmbeddedJames")
              .getMethod("start", Path.class, Path.class, String.class, String.class)
              .invoke(null, home, data == null ? null : data.path(), USER, PASSWORD));
    } catch (ReflectiveOperationException e) {
      throw new IOException(
          "James did not start: " + Objects.requireNonNullElse(e.getCause(), e), e);
    }
  }

  Ports ports() {
    return ports;
  }

  long inboxSize() {
    return inboxSize.getAsLong();
  }

  /**
   * Returns false if an earlier start on the same data loaded the message, or, after a warning, if
   * James refuses it.
   */
  boolean addToInbox(StoredMail mail, Terminal terminal) {
    try {
      return inbox.test(mail.octets(), mail.arrival());
    } catch (RuntimeException e) {
      String refusal = "James refused message " + mail.number() + ": " + e.getMessage();
      terminal.warn(mail.origin().file() + ": " + refusal);
      return false;
    }
  }

  private static Ports checked(Ports wanted) throws IOException {
    try (ServerSocket imap = listen(wanted.imap, "--imap-port");
        ServerSocket smtp = listen(wanted.smtp, "--smtp-port");
        ServerSocket sieve = listen(wanted.sieve, "--sieve-port");
        ServerSocket admin = wanted.admin == null ? null : listen(wanted.admin, "--admin-port");
        ServerSocket jmap = wanted.jmap == null ? null : listen(wanted.jmap, "--jmap-port")) {
      return new Ports(
          imap.getLocalPort(),
          smtp.getLocalPort(),
          sieve.getLocalPort(),
          admin == null ? null : admin.getLocalPort(),
          jmap == null ? null : jmap.getLocalPort());
    }
  }

  private static ServerSocket listen(int port, String option) throws IOException {
    try {
      return new ServerSocket(port, 1, ADDRESS);
    } catch (IOException | IllegalArgumentException e) {
      String failure = "cannot listen on port " + port + " (" + e.getMessage() + ")";
      throw new IOException(failure + "; choose another with " + option, e);
    }
  }
}
