package io.casemap.jakarta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import jakarta.activation.DataHandler;
import jakarta.activation.FileDataSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.PreencodedMimeBodyPart;
import jakarta.mail.search.NotTerm;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposedMessageTest {
  private static final CollatedMail MAIL = CollatedMail.using(Collation.UNICODE_CASEMAP);
  private static final Session SESSION = Session.getInstance(new Properties());

  private static MimeMessage parse(String text) throws MessagingException {
    return new MimeMessage(SESSION, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static MimeMessage withText(String text) throws MessagingException {
    MimeMessage message = new MimeMessage(SESSION);
    message.setText(text, "UTF-8");
    return message;
  }

  /** With one part of each kind that a program can make. */
  private static MimeMessage draft() throws Exception {
    MimeBodyPart text = new MimeBodyPart();
    text.setText("счёт", "koi8-r");
    MimeBodyPart file = new MimeBodyPart();
    file.setDataHandler(new DataHandler(new ByteArrayDataSource(new byte[200], "image/png")));
    file.setFileName("plan.png");
    MimeBodyPart preencoded = new PreencodedMimeBodyPart("base64");
    preencoded.setText(Base64.getEncoder().encodeToString("Grüße".getBytes(UTF_8)), "UTF-8");
    MimeBodyPart attached = new MimeBodyPart();
    attached.setContent(withText("réunion"), "message/rfc822");
    MimeBodyPart parsed =
        new MimeBodyPart(new ByteArrayInputStream("X-A: b\r\n\r\nzoë".getBytes(UTF_8)));
    MimeBodyPart borrowed = new MimeBodyPart();
    borrowed.setDataHandler(
        parse("Content-Transfer-Encoding: base64\r\n\r\nbG9hbg==").getDataHandler());
    MimeBodyPart nested = new MimeBodyPart();
    nested.setContent(new MimeMultipart("alternative", text, preencoded));
    MimeMultipart parts = new MimeMultipart(nested, file, attached, parsed, borrowed);
    parts.setPreamble("This is MIME.");
    MimeMessage message = new MimeMessage(SESSION);
    message.setHeader("Message-ID", "<mine@example.org>");
    message.setContent(parts);
    return message;
  }

  private static List<String> headersOfAllParts(MimePart part) throws Exception {
    List<String> lines = new ArrayList<>(Collections.list(part.getAllHeaderLines()));
    Object content = part.getContent();
    if (content instanceof Multipart parts) {
      for (int i = 0; i < parts.getCount(); i++) {
        lines.addAll(headersOfAllParts((MimePart) parts.getBodyPart(i)));
      }
    } else if (content instanceof MimePart attached) {
      lines.addAll(headersOfAllParts(attached));
    }
    return lines;
  }

  private static String written(Part part) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    part.writeTo(out);
    return out.toString(ISO_8859_1);
  }

  @Test
  void readingFindsEveryPartAndChangesNoHeader() throws Exception {
    MimeMessage draft = draft();
    List<String> before = headersOfAllParts(draft);
    Message[] messages = {draft, withText("short")};
    for (String text : List.of("СЧЁТ", "GRÜßE", "RÉUNION", "ZOË", "LOAN")) {
      assertThat(MAIL.search(messages, MAIL.body(text))).as(text).containsExactly(draft);
    }
    assertThat(MAIL.sort(messages, SortKey.SIZE.ascending())).containsExactly(messages[1], draft);
    Arrays.sort(messages, MAIL.comparator(SortKey.SIZE.ascending()));
    MAIL.thread(messages, ThreadAlgorithm.REFERENCES);
    assertThat(headersOfAllParts(draft)).isEqualTo(before);
  }

  @Test
  void aMessageThatWasReadIsStillSavedWhenWritten() throws Exception {
    MimeMessage draft = withText("first");
    assertThat(draft.match(MAIL.body("FIRST"))).isTrue();
    draft.setText("Grüße", "UTF-8");
    assertThat(written(draft)).contains("Message-ID:", "charset=UTF-8", "Encoding: base64");
  }

  @Test
  void aSavedMessageIsReadAsJakartaMailWritesIt() throws Exception {
    MimeMessage draft = draft();
    draft.saveChanges();
    String expected = written(draft);
    assertThat(new String(PartOctets.of(draft).readAllBytes(), ISO_8859_1)).isEqualTo(expected);
  }

  @Test
  void aMessageWithoutContentHasAnEmptyBody() throws Exception {
    MimeMessage empty = new MimeMessage(SESSION);
    empty.setSubject("Plan");
    assertThat(empty.match(MAIL.body("plan"))).isFalse();
    assertThat(empty.match(MAIL.text("plan"))).isTrue();
  }

  @Test
  void aChangeCountsBeforeItIsSaved() throws Exception {
    MimeMessage changed = parse("Subject: x\r\n\r\nold");
    changed.setText("new");
    assertThat(changed.match(MAIL.body("NEW"))).isTrue();
    assertThat(changed.match(MAIL.body("old"))).isFalse();
  }

  @Test
  void contentThatCannotBeReadIsAFailure(@TempDir Path folder) throws Exception {
    MimeMessage draft = new MimeMessage(SESSION);
    draft.setDataHandler(new DataHandler(new FileDataSource(folder.resolve("gone.txt").toFile())));
    assertThatThrownBy(() -> draft.match(new NotTerm(MAIL.body("x"))))
        .isInstanceOf(MessagingException.class)
        .hasCauseInstanceOf(IOException.class);
  }
}
