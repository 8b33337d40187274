package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The whole trip on one server: upload by ManageSieve, send by SMTP, look by IMAP. */
record PostOffice(James james) {
  static final String REQUIRE =
      "require [\"fileinto\", \"reject\", \"vacation\", \"body\", \"envelope\","
          + " \"comparator-i;unicode-casemap\"];\n";
  static final String ERROR_NOTICE = "SUBJECT \"[SIEVE ERROR]\"";

  String userWith(String script) throws Exception {
    String user = james.admin.newUser();
    activate(user, script);
    return user;
  }

  void activate(String user, String script) throws Exception {
    try (ManageSieve sieve = new ManageSieve(james).login(user)) {
      sieve.activate("a", REQUIRE + script);
    }
  }

  /** Returns when this mail, and every mail that it causes, has left James's queue. */
  void send(String from, String octets, String... recipients) throws Exception {
    submit(james.setup.smtpPort, from, octets, recipients);
    // The server on JPA has no queue: it delivers before it answers.
    for (boolean busy = !James.ON_JPA; busy; ) {
      long before = james.admin.metric("test.mails");
      // The first marker outlasts a mail that is under way, and the second what that mail sent.
      awaitMarker(recipients[0]);
      awaitMarker(recipients[0]);
      busy = james.admin.metric("test.mails") != before;
    }
  }

  /** James's one spooler thread reaches the marker only after all mail that was queued before. */
  private void awaitMarker(String recipient) throws Exception {
    long before = james.admin.metric("test.markers");
    submit(james.setup.smtpPort, JamesSetup.MARKER, "Subject: marker\r\n\r\n", recipient);
    Project.await("the marker", () -> james.admin.metric("test.markers") > before);
  }

  /** Returns once SMTP has taken the mail. A line that starts with a dot must have it twice. */
  static void submit(int port, String from, String octets, String... recipients) throws Exception {
    List<String> lines = new ArrayList<>(List.of("HELO localhost", "MAIL FROM:<" + from + ">"));
    Stream.of(recipients).forEach(to -> lines.add("RCPT TO:<" + to + ">"));
    lines.addAll(List.of("DATA", octets + "."));
    try (Wire smtp = new Wire(port)) {
      smtp.readThrough("220 ");
      for (String line : lines) {
        smtp.write((line + "\r\n").getBytes(ISO_8859_1));
        assertThat(smtp.readThrough("\\d{3} ")).last().asString().matches("[23].*");
      }
    }
  }

  /** The folder of each of the user's messages that the search finds. */
  List<String> places(String user, String search) throws IOException {
    try (Imap imap = new Imap(james, user)) {
      return imap.places(search);
    }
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
}
