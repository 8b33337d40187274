package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole trip: upload by ManageSieve, send by SMTP, look by IMAP. */
class DeliveryIT {
  private static final String REQUIRE =
      "require [\"fileinto\", \"reject\", \"vacation\", \"body\", \"comparator-i;unicode-casemap\"];\n";
  private static final String CASEMAP = ":comparator \"i;unicode-casemap\"";

  private static String userWith(String script) throws Exception {
    String user = James.withPlugin().newUser();
    try (ManageSieve sieve = new ManageSieve(James.withPlugin()).login(user)) {
      assertThat(sieve.status("PUTSCRIPT \"a\" " + Wire.literal(REQUIRE + script))).isEqualTo("OK");
      assertThat(sieve.status("SETACTIVE \"a\"")).isEqualTo("OK");
    }
    return user;
  }

  private static void send(String from, String octets, String... recipients) throws Exception {
    List<String> lines = new ArrayList<>(List.of("HELO localhost", "MAIL FROM:<" + from + ">"));
    Stream.of(recipients).forEach(to -> lines.add("RCPT TO:<" + to + ">"));
    lines.addAll(List.of("DATA", octets + "."));
    try (Wire smtp = new Wire(James.withPlugin().setup.smtpPort)) {
      smtp.readThrough("220 ");
      for (String line : lines) {
        smtp.write((line + "\r\n").getBytes(ISO_8859_1));
        assertThat(smtp.readThrough("\\d{3} ")).last().asString().matches("[23].*");
      }
    }
  }

  private static void awaitMail(String user, String mailbox, String search) throws Exception {
    try (Imap imap = new Imap(James.withPlugin(), user)) {
      Project.await(
          search + " in " + mailbox,
          () ->
              imap.status("EXAMINE " + mailbox).startsWith("a OK")
                  && imap.numbers("SEARCH " + search).size() == 1);
    }
  }

  private static void assertEmptyInbox(String user) throws Exception {
    try (Imap imap = new Imap(James.withPlugin(), user).with(List.of())) {
      assertThat(imap.numbers("SEARCH ALL")).isEmpty();
    }
  }

  @Test
  void fortyRulesInRussianFileRawAndEncodedMail() throws Exception {
    String user =
        userWith(
            IntStream.range(0, 40)
                    .mapToObj(
                        n ->
                            "if header %s :is \"subject\" \"СЧЁТ %d\" { fileinto \"F%d\"; stop; }\n"
                                .formatted(CASEMAP, n, n))
                    .collect(Collectors.joining())
                + "if body "
                + CASEMAP
                + " :matches \"*KÖLN*\" { fileinto \"Body\"; }");
    send("a@example.org", "Subject: =?koi8-r?Q?=D3=DE=A3=D4_39?=\r\n\r\n", user);
    send("a@example.org", Messages.withSubject("счёт 20"), user);
    send(
        "a@example.org",
        new String(
            "Subject: счёт 7\r\nContent-Type: text/plain; charset=cp1251\r\n\r\n"
                .getBytes(Charset.forName("cp1251")),
            ISO_8859_1),
        user);
    send("a@example.org", "Subject: x\r\n\r\naus Köln\r\n", user);
    for (String folder : List.of("F39", "F20", "F7", "Body")) {
      awaitMail(user, folder, "ALL");
    }
    assertEmptyInbox(user);
  }

  @Test
  void testsWithoutAComparatorKeepTheirAnswersOnWellDecodedMail() throws Exception {
    String user =
        userWith(
            "if body :contains \"verzögert\" { fileinto \"Body\"; } elsif header :contains \"subject\" \"GRÜN\" { fileinto \"Raw\"; }");
    send("a@example.org", "Content-Type: text/plain; charset=utf-7\r\n\r\nverz+APY-gert\r\n", user);
    send("a@example.org", "Content-Type: text/plain; charset=latin1\r\n\r\nVERZÖGERT\r\n", user);
    send("a@example.org", Messages.withSubject("grün"), user);
    awaitMail(user, "Body", "ALL");
    awaitMail(user, "Raw", "ALL");
    awaitMail(user, "INBOX", "BODY \"verzögert\"");
  }

  @Test
  void jamessActionsStillWork() throws Exception {
    String sender = James.withPlugin().newUser();
    String target = James.withPlugin().newUser();
    String redirecting = userWith("redirect \"" + target + "\";");
    String rejecting = userWith("reject \"No thanks\";");
    String discarding = userWith("discard;");
    String away = userWith("vacation :subject \"Away\" \"Back soon\"; keep;");
    send(
        sender,
        "Message-ID: <1@localhost>\r\nFrom: " + sender + "\r\n" + Messages.withSubject("Hello"),
        redirecting,
        rejecting,
        discarding,
        away);
    awaitMail(target, "INBOX", "SUBJECT Hello");
    awaitMail(away, "INBOX", "SUBJECT Hello");
    awaitMail(sender, "INBOX", "BODY \"No thanks\"");
    awaitMail(sender, "INBOX", "SUBJECT Away");
    for (String user : List.of(redirecting, rejecting, discarding)) {
      assertEmptyInbox(user);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Subject: Hello\r\n", "X-Subject: none\r\n"})
  void aFailingScriptKeepsTheMailEvenAfterADiscard(String header) throws Exception {
    String user = userWith("discard; redirect \"not an address\";");
    send("a@example.org", header + "\r\nPrecious\r\n", user);
    awaitMail(user, "INBOX", "SUBJECT \"[SIEVE ERROR]\"");
    awaitMail(user, "INBOX", "BODY Precious NOT SUBJECT SIEVE NOT SUBJECT \"no subject\"");
  }
}
