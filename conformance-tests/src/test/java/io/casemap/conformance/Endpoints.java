package io.casemap.conformance;

import static java.util.Objects.requireNonNull;

import java.util.OptionalInt;

/** Where a server listens on 127.0.0.1. Tests make their users through its WebAdmin. */
record Endpoints(int imapPort, int smtpPort, int sievePort, OptionalInt jmapPort, WebAdmin admin) {
  /** This property is set when the user has started the server. See .ci/test-server. */
  static final String GIVEN = "server.imap.port";

  /** The server that the user started. */
  static Endpoints given() {
    Integer jmap = Integer.getInteger("server.jmap.port");
    return new Endpoints(
        port(GIVEN),
        port("server.smtp.port"),
        port("server.sieve.port"),
        jmap == null ? OptionalInt.empty() : OptionalInt.of(jmap),
        new WebAdmin(port("server.admin.port")));
  }

  private static int port(String property) {
    return requireNonNull(Integer.getInteger(property), property + " must be a port");
  }

  /** For tests that any James with the plugin's defaults must pass. */
  static Endpoints withPlugin() throws Exception {
    return System.getProperty(GIVEN) == null ? James.withPlugin().endpoints() : given();
  }

  Imap newUser() throws Exception {
    return login(admin.newUser());
  }

  Imap login(String user) throws Exception {
    return new Imap(imapPort, user);
  }

  /** Without this wait, a server with an index would answer by reading the mail. */
  void awaitIndex() throws Exception {
    Project.await(
        "the index",
        () -> {
          String status = admin.get("/casemap/index");
          boolean none = !status.contains("\"backlog\"") || status.contains("\"state\":\"off\"");
          return none || (status.contains("\"ready\"") && status.contains("\"backlog\":0"));
        });
  }

  /** The server on JPA has no queue: it delivers before it answers. */
  void awaitEmptyQueue() throws Exception {
    Project.await(
        "the queue", () -> !admin.get("/mailQueues/spool").matches("(?s).*\"size\":[1-9].*"));
  }
}
