package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.internet.MimeUtility;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Untidy mail goes in by SMTP, and every copy of it is stored as it was sent. */
class UnchangedMailIT {
  private static final String SENDER = "a@example.org";
  private static final String PART =
      "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Type: %s\r\n\r\nx\r\n--b--\r\n";
  private static final List<String> UNTIDY =
      List.of(
          "Subject: no Date, Message-ID or MIME-Version\r\n\r\ntext\r\n",
          "Mime-Version: 1.0 (a mailer)\r\nSubject:   spaces \r\n\tfolded\r\n\r\n",
          PART.formatted("application/pdf; name=Invoice March.pdf"),
          PART.formatted("text/html; charset="),
          "Content-Type: multipart/mixed\r\nContent-Transfer-Encoding: 9bit\r\n\r\n\u00ff\r\n",
          Messages.octets("X-A: ??\r\nX-A: é\r\nSubject: Счёт\r\n за март\r\n\r\nKöln\r\n"),
          "Subject: \u00d3\u00de\u00a3\u00d4 in KOI8-R\r\n\r\n"
              + "a body too long for James to keep in memory\r\n".repeat(3000));

  private final PostOffice post = new PostOffice(James.withPlugin());

  UnchangedMailIT() throws Exception {}

  @Test
  void filedFlaggedKeptAndRedirectedCopiesAreAsSent() throws Exception {
    String withoutScript = post.james().admin.newUser();
    String target = post.james().admin.newUser();
    String user =
        post.userWith(
            """
            require "imap4flags";
            fileinto "Filed"; redirect "%s"; addflag "\\\\Seen"; keep;
            """
                .formatted(target));
    for (int i = 0; i < UNTIDY.size(); i++) {
      String message = "X-Number: " + i + "\r\n" + UNTIDY.get(i);
      post.send(SENDER, message, user, withoutScript);
      String search = "HEADER X-Number " + i;
      assertThat(
              List.of(
                  post.read(user, "Filed", search),
                  post.read(user, "INBOX", "SEEN " + search),
                  post.read(withoutScript, "INBOX", search),
                  post.read(target, "INBOX", search)))
          .allSatisfy(stored -> assertAsSent(stored, message));
    }
    assertThat(post.places(user, PostOffice.ERROR_NOTICE)).isEmpty();
    assertThat(post.places(withoutScript, "SUBJECT \"СЧЁТ ЗА\"")).containsExactly("INBOX");
  }

  @Test
  void aRawNameIsFetchedWholeAndReadable() throws Exception {
    String header = "From: Jürgen Müller <jm@example.com>\r\nSubject: Счёт\r\n";
    try (Imap imap =
        new Imap(post.james()).with(List.of(Messages.octets(header + "X: y\r\n\r\ntext\r\n")))) {
      assertThat(
              MimeUtility.decodeText(imap.ok("FETCH 1 ENVELOPE").get(0).replace("\"", " "))
                  .replaceAll(" +", " "))
          .contains("Счёт (( Jürgen Müller NIL jm example.com ))");
      assertThat(imap.ok("FETCH 1 BODY.PEEK[HEADER.FIELDS (FROM SUBJECT)]").get(1))
          .isEqualTo(header + "\r\n");
      assertThat(imap.ok("FETCH 1 BODY.PEEK[HEADER.FIELDS.NOT (X)]<6.7>").get(1))
          .isEqualTo("Jürgen");
    }
  }

  private static void assertAsSent(String stored, String message) {
    int start = stored.indexOf("X-Number: ");
    assertThat(stored.substring(start)).isEqualTo(new String(message.getBytes(ISO_8859_1), UTF_8));
    assertThat(stored.substring(0, start).split("\r\n(?![ \t])"))
        .allMatch(field -> field.matches("(?s)(Return-Path|Received|X-Sieve-Redirected-From):.*"));
  }

  @Test
  void mailNestedTooDeepForJamesIsRefusedAndDeliveryGoesOn() throws Exception {
    String user = post.userWith("fileinto \"Filed\";");
    int limit = James.is39() ? 100 : 512;
    String attached = "Content-Type: message/rfc822\r\n\r\n";
    String encoded = Base64.getMimeEncoder().encodeToString(nested(1200).getBytes(US_ASCII));
    for (String message :
        List.of(
            nested(limit + 1),
            nested(2000),
            attached.repeat(20_000),
            attached.repeat(limit / 2) + nested(limit / 2 + 1),
            "Content-Transfer-Encoding: base64\r\n" + attached + encoded + "\r\n")) {
      assertThatThrownBy(() -> post.send(SENDER, message, user))
          .hasMessageContaining("554 5.6.0")
          .hasMessageContaining("limit of " + limit);
    }
    String digest = "Content-Type: multipart/digest; boundary=d\r\n\r\n";
    for (String message :
        List.of(
            nested(limit),
            attached.repeat(limit),
            digest + ("--d\r\n\r\n" + nested(2)).repeat(600),
            "Subject: only quoted\r\n\r\n" + nested(1200))) {
      post.send(SENDER, message, user);
    }
    assertThat(post.places(user, "ALL")).hasSize(4).containsOnly("Filed");
  }

  private static String nested(int depth) {
    return IntStream.range(0, depth)
        .mapToObj(n -> "Content-Type: multipart/mixed; boundary=" + n + "b\r\n\r\n--" + n + "b\r\n")
        .collect(Collectors.joining("", "", "\r\ntext\r\n"));
  }
}
