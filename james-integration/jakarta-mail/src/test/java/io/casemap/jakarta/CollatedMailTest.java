package io.casemap.jakarta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchTerm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class CollatedMailTest {
  private static final CollatedMail MAIL = CollatedMail.using(Collation.UNICODE_CASEMAP);
  private static final Session SESSION = Session.getInstance(new Properties());

  private static Message parse(String text, String charset) throws MessagingException {
    return new MimeMessage(
        SESSION, new ByteArrayInputStream(text.getBytes(Charset.forName(charset))));
  }

  @Test
  void termsReadRawOctetsAndCombine() throws MessagingException {
    Message message =
        parse(
            "Subject: Счёт\r\nTo: a@x\r\nTo: Зоя <z@x>\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\nОплата",
            "KOI8-R");
    assertThat(
            message.match(
                new AndTerm(
                    new SearchTerm[] {
                      MAIL.subject("СЧЁТ"), MAIL.to("зоя"), MAIL.body("ОПЛАТА"), MAIL.text("счёт")
                    })))
        .isTrue();
    assertThat(
            message.match(
                new OrTerm(
                    new SearchTerm[] {
                      MAIL.body("счёт"), MAIL.from(""), MAIL.cc("a"), MAIL.bcc("a")
                    })))
        .isFalse();
    assertThat(message.match(new NotTerm(MAIL.header("X-Absent", "")))).isTrue();
  }

  @Test
  void aSessionThatDecodesHeadersAsUtf8ChangesNothing() throws MessagingException {
    Properties properties = new Properties();
    properties.setProperty("mail.mime.allowutf8", "true");
    byte[] octets =
        "Subject: Köln\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\n".getBytes(UTF_8);
    assertThat(
            new MimeMessage(Session.getInstance(properties), new ByteArrayInputStream(octets))
                .match(MAIL.subject("KÖLN")))
        .isTrue();
  }

  @Test
  void aComposedOrChangedMessageIsSearchedAsItNowIs() throws MessagingException {
    MimeMessage composed = new MimeMessage(SESSION);
    composed.setSubject("Straße", "UTF-8");
    composed.setText("Grüße", "UTF-8");
    assertThat(composed.match(MAIL.body("GRÜßE"))).isTrue();
    assertThat(composed.match(MAIL.subject("STRASSE"))).isFalse();
    assertThat(composed.match(CollatedMail.using(Collation.CASELESS).subject("STRASSE"))).isTrue();

    Message changed = parse("Subject: x\r\n\r\nold", "UTF-8");
    changed.setText("new");
    changed.saveChanges();
    assertThat(changed.match(new AndTerm(MAIL.body("NEW"), new NotTerm(MAIL.body("old")))))
        .isTrue();
  }

  @Test
  void aTermSurvivesSerializationWithItsFallbackCharsetAndProfile() throws Exception {
    SearchTerm term = MAIL.withFallbackCharset("cp1251").withProfile("forgiving").body("СЧЁТ");
    ByteArrayOutputStream octets = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(octets)) {
      out.writeObject(term);
    }
    SearchTerm copy =
        (SearchTerm)
            new ObjectInputStream(new ByteArrayInputStream(octets.toByteArray())).readObject();
    assertThat(copy).isEqualTo(term).hasSameHashCodeAs(term).isNotEqualTo(MAIL.body("СЧЁТ"));
    assertThat(
            parse("Content-Type: text/plain; charset=utf-8\r\n\r\nсчёт", "windows-1251")
                .match(copy))
        .isTrue();
  }

  @Test
  void theForgivingProfileKeepsTheCollationThatWasGiven() throws MessagingException {
    Message[] messages = {
      parse("Subject: Réunion\r\nDate: 1 Jan 2024 10:00 +0000\r\n\r\n", "UTF-8"),
      parse("Subject: AW: reunion\r\nDate: 2 Jan 2024 10:00 +0000\r\n\r\n", "UTF-8")
    };
    CollatedMail loose = CollatedMail.using(Collation.LOOSE);
    assertThat(loose.withProfile("forgiving").thread(messages, ThreadAlgorithm.REFERENCES))
        .hasSize(1);
    assertThat(loose.thread(messages, ThreadAlgorithm.REFERENCES)).hasSize(2);
    assertThat(MAIL.withProfile("forgiving").thread(messages, ThreadAlgorithm.REFERENCES))
        .hasSize(2);
    assertThatThrownBy(() -> MAIL.withProfile("kind")).hasMessageContaining("standard, forgiving");
  }

  @Test
  void sortsSearchesAndThreads() throws MessagingException {
    Message[] messages = {
      parse("Subject: Re: émile\r\nDate: 3 Jan 2024 10:00 +0000\r\n\r\n", "UTF-8"),
      parse(
          "Subject: Zebra\r\nDate: 2 Jan 2024 10:00 +0000\r\n\r\nlong enough to be the largest",
          "UTF-8"),
      parse("Subject: ÉMILE\r\nDate: 1 Jan 2024 10:00 +0000\r\n\r\n", "UTF-8")
    };
    SortCriterion[] criteria = {SortKey.SUBJECT.ascending(), SortKey.DATE.ascending()};
    assertThat(MAIL.sort(messages, criteria))
        .containsExactly(messages[2], messages[0], messages[1])
        .isSortedAccordingTo(MAIL.comparator(criteria));
    assertThat(MAIL.sort(messages, SortKey.SIZE.descending()))
        .containsExactly(messages[1], messages[0], messages[2]);
    assertThat(MAIL.search(messages, MAIL.subject("Émile")))
        .containsExactly(messages[0], messages[2]);
    ThreadNode<Message> first = MAIL.thread(messages, ThreadAlgorithm.REFERENCES).get(0);
    assertThat(first.message()).contains(messages[2]);
    assertThat(first.replies().get(0).message()).contains(messages[0]);
  }
}
