package io.casemap.conformance;

import static io.casemap.conformance.PostOffice.ERROR_NOTICE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reject and vacation send, as Jakarta Mail reads it. */
class SieveRepliesIT {
  private final PostOffice post;
  private final String sender;

  SieveRepliesIT() throws Exception {
    post = new PostOffice(James.withPlugin());
    sender = post.james().admin.newUser();
  }

  private static String to(String user, String subject) {
    return "To: " + user + "\r\nSubject: " + subject + "\r\n\r\nPrecious\r\n";
  }

  private MimeMessage reply() throws Exception {
    String text = post.read(sender, "INBOX", "ALL");
    assertThat(text).matches("\\p{ASCII}*").doesNotContainPattern("[^\r\n]{999}");
    MimeMessage reply =
        new MimeMessage((Session) null, new ByteArrayInputStream(text.getBytes(UTF_8)));
    assertThat(reply.getHeader("Return-Path")).containsExactly("<>");
    assertThat(reply.getHeader("Auto-Submitted")).containsExactly("auto-replied");
    assertThat(reply.getHeader("To")).containsExactly(sender);
    assertThat(reply.getSentDate()).isNotNull();
    return reply;
  }

  @ParameterizedTest
  @ValueSource(strings = {"Message-ID: <1@localhost>\r\nSubject: Hello\r\n", ""})
  void rejectTellsTheEnvelopesSender(String fields) throws Exception {
    String author = post.james().admin.newUser();
    String user = post.userWith("reject \"Нет, спасибо\";");
    post.send(sender, "From: " + author + "\r\n" + fields + "\r\nPrecious\r\n", user);
    assertThat(post.places(user, "ALL")).isEmpty();
    assertThat(post.places(author, "ALL")).isEmpty();
    MimeMessage refusal = reply();
    assertThat(refusal.isMimeType("multipart/report")).isTrue();
    Multipart parts = (Multipart) refusal.getContent();
    assertThat((String) parts.getBodyPart(0).getContent()).contains("Нет, спасибо");
    BodyPart report = parts.getBodyPart(1);
    assertThat(report.isMimeType("message/disposition-notification")).isTrue();
    try (InputStream in = report.getInputStream()) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .contains("Final-Recipient: rfc822; " + user, "MDN-sent-automatically; deleted")
          .contains(fields.isEmpty() ? "Disposition" : "Original-Message-ID: <1@localhost>");
    }
  }

  @Test
  void theNullPathIsToldNothing() throws Exception {
    String rejecting = post.userWith("reject \"No\";");
    String away = post.userWith("vacation \"Away\";");
    post.send("", "From: " + sender + "\r\n" + to(away, "Hello"), rejecting, away);
    assertThat(post.places(sender, "ALL")).isEmpty();
    assertThat(post.places(rejecting, "ALL")).isEmpty();
    assertThat(post.places(away, "ALL")).containsExactly("INBOX");
  }

  @Test
  void twoUsersWhoRejectEverythingDoNotLoop() throws Exception {
    String user = post.userWith("reject \"No\";");
    post.activate(sender, "reject \"No\";");
    post.send(sender, to(user, "Hello"), user);
    assertThat(post.places(user, "ALL")).isEmpty();
    assertThat(post.places(sender, "ALL")).isEmpty();
  }

  @Test
  void aVacationReplyHasTheFieldsOfRfc5230() throws Exception {
    String user = post.userWith("vacation :from \"Zoë Ng <zoe@example.org>\" \"В отпуске\";");
    String subject =
        "=?utf-8?Q?caf=C3=A9=0D=0ABcc:_x?=" + "\r\n =?utf-8?Q?=C3=A9=C3=A9?=".repeat(300);
    post.send(sender, "Message-ID: <2@x>\r\nReferences: <1@x>\r\n" + to(user, subject), user);
    assertThat(post.places(user, "ALL")).containsExactly("INBOX");
    MimeMessage reply = reply();
    assertThat(reply.getSubject()).isEqualTo("Auto: café Bcc: x" + "é".repeat(600));
    assertThat(((InternetAddress) reply.getFrom()[0]).toUnicodeString())
        .isEqualTo("\"Zoë Ng\" <zoe@example.org>");
    assertThat(reply.getHeader("In-Reply-To")).containsExactly("<2@x>");
    assertThat(reply.getHeader("References")).containsExactly("<1@x> <2@x>");
    assertThat(reply.getContent()).isEqualTo("В отпуске\r\n");
  }

  @Test
  void aVacationReplyCanBeAMimeEntity() throws Exception {
    String user =
        post.userWith(
            "vacation :subject \"Away\" :mime \"Content-Type: text/html\nTo: x@y\n\n<p>Away</p>\";");
    post.send(sender, "Cc: Me <" + user + ">\r\n\r\n", user);
    MimeMessage reply = reply();
    assertThat(reply.getSubject()).isEqualTo("Away");
    assertThat(reply.getHeader("From")).containsExactly(user);
    assertThat(reply.isMimeType("text/html")).isTrue();
    assertThat(reply.getContent()).isEqualTo("<p>Away</p>\r\n");
  }

  @Test
  void eachResponseGoesToEachSenderOnce() throws Exception {
    String user =
        post.userWith(
            """
            if header :is "subject" "a" { vacation :days 1 "A"; }
            elsif header :is "subject" "b" { vacation :days 2000000000 "B"; }
            elsif header :is "subject" "c" { vacation :handle "h" "C"; }
            else { vacation :handle "h" "D"; }
            """);
    String colleague = post.userWith("vacation :days 1 \"A\";");
    String other = post.james().admin.newUser();
    for (String subject : List.of("a", "a", "b", "b", "c", "d")) {
      post.send(sender, to(user, subject), user);
    }
    post.send(other, to(user, "a"), user);
    post.send(sender, to(colleague, "a"), colleague);
    assertThat(post.places(sender, "FROM " + user)).hasSize(3);
    assertThat(post.places(sender, "FROM " + colleague)).hasSize(1);
    assertThat(post.places(other, "ALL")).hasSize(1);
    assertThat(post.places(user, "ALL")).hasSize(7);
  }

  @Test
  void vacationAnswersNeitherItsUserNorAnotherVacation() throws Exception {
    String user = post.userWith("vacation \"Away\";");
    post.activate(sender, "vacation \"Away too\";");
    post.send(user, to(user, "Note to self"), user);
    post.send(sender, to(user, "Hello"), user);
    assertThat(post.places(user, "ALL")).hasSize(2);
    assertThat(post.places(sender, "ALL")).hasSize(1);
    assertThat(post.places(user, ERROR_NOTICE)).isEmpty();
  }

  @Test
  void vacationKnowsTheAliasesThatJamesKnows() throws Exception {
    String user = post.userWith("vacation \"Away\";");
    post.send(sender, to("alias-" + user, "Hello"), user);
    assertThat(post.places(sender, "ALL")).isEmpty();
    post.james().admin.call("PUT", "/address/aliases/" + user + "/sources/alias-" + user, "");
    post.send(sender, to("alias-" + user, "Hello"), user);
    assertThat(reply().getSubject()).isEqualTo("Auto: Hello");
    assertThat(reply().getHeader("From")).containsExactly("alias-" + user);
  }

  @Test
  void vacationAnswersFromTheAddressThatWasWrittenTo() throws Exception {
    String user =
        post.userWith("vacation :addresses [\"a@example.org\", \"b@example.org\"] \"Away\";");
    post.send(sender, to("x@example.org, B@example.org", "Hello"), user);

    assertThat(reply().getHeader("From")).containsExactly("b@example.org");
  }
}
