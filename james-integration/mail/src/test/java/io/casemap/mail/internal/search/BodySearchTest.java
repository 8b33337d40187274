package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodySearchTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Y2Fmw6k",
        "Y2 Fm!\nw6k=",
        "Y2E=\nZsOp",
        "Y2Fmw6k=\nSent by the list",
        "IGNhZsOp\n-- \nse désabonner",
        "IGNhZsOp\n\nThis message was scanned.",
        "Y2Fmw6k=\nDisclaimer"
      })
  void readsBrokenBase64(String content) throws IOException {
    assertThat(
            Mails.body(
                Mails.of(
                    "Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: base64\n\n"
                        + content),
                "CAFÉ"))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain; charset=\"utf-8\" format=flowed",
        "text/plain; charset=3Dutf-8",
        "multipart/mixed",
        "text/plain;\r\rcharset=utf-8",
        "multipart/mixed; boundary=absent",
        "text",
        "text/plain; charset*0*=''ut; charset*1=f; charset*2*=%2D8",
        "text/plain; charset*=us-ascii'en'utf%2D8",
        "TEXT/PLAIN; charset=\"\""
      })
  void anOddContentTypeStillGivesText(String type) throws IOException {
    assertThat(Mails.body(Mails.of("Content-Type: " + type + "\n\ncafÃ©\n"), "CAFÉ")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SGVs!bG8g\r\nd29ybGQg\r\nZm9v!YmFy\r\n",
        "SGVsbG8g\r\n\r\nZm9v!YmFyISEh\r\n",
        "SGVs bG8g\r\nZm9v YmFy\r\n",
        "\r\nSGVs bG8g Zm9v YmFy\r\n",
        "SGVsbG8h\r\nTo foobar us\r\n",
        "SGVsbG8h\r\n\r\nFoobar\r\n"
      })
  void tellsDamagedBase64FromAFooter(String content) throws IOException {
    MailMessage message =
        Mails.of(
            "Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: base64\n\n"
                + content);
    assertThat(Mails.body(message, "HELLO")).isTrue();
    assertThat(Mails.body(message, "FOOBAR")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "multipart/mixed; boundary=\"a boundary=b\"",
        "multipart/mixed type=x boundary=\"a boundary=b\"",
        "multipart/mixed; boundary*0=\"a bound\"; boundary*1*=ary%3Db"
      })
  void anOddBoundaryStillSplitsTheParts(String type) throws IOException {
    String part =
        "--a boundary=b\nContent-Transfer-Encoding: base64\n\nSGVsbG8h\n--a boundary=b--\n";
    assertThat(Mails.body(Mails.of("Content-Type: " + type + "\n\n" + part), "HELLO")).isTrue();
  }

  @Test
  void readsBase64WhoseLineEndsBecameSpaces() throws IOException {
    String content = ("YWJj".repeat(19) + " ").repeat(200) + "SGVsbG8h";
    assertThat(Mails.body(Mails.of("Content-Transfer-Encoding: base64\n\n" + content), "CHELLO"))
        .isTrue();
  }

  @Test
  void aHeaderSearchNeverReachesTheBodyWhereverTheLimitFalls() throws IOException {
    for (int limit = 1; limit < 30; limit++) {
      MailMessage message =
          Mails.of("Subject: x\r\nTo: y\r\n\r\nsecret\r\n", new MailRules(null, limit, 2, 3));
      assertThat(Mails.header(message, "Subject", "secret")).as("limit %d", limit).isFalse();
    }
  }

  @Test
  void pastALimitTheRestIsOctets() throws IOException {
    MailRules rules = new MailRules(null, 200, 3, 5);
    String nested = "Content-Type: message/rfc822\n\n".repeat(4) + "\nDeep";
    String many =
        "Content-Type: multipart/mixed; boundary=b\n\n"
            + "--b\n\nearly\n".repeat(5)
            + "--b\n\nDeep\n--b--";
    String longHeader = "To: early\nSubject: " + "x".repeat(300) + " Deep\n\nBelow";
    for (String octets : List.of(nested, many, longHeader)) {
      assertThat(Mails.text(Mails.of(octets, rules), "Deep")).isTrue();
      assertThat(Mails.text(Mails.of(octets, rules), "DEEP")).isFalse();
      assertThat(Mails.text(Mails.of(octets), "DEEP")).isTrue();
    }
    MailMessage message = Mails.of(longHeader, rules);
    assertThat(Mails.header(message, "To", "EARLY")).isTrue();
    assertThat(Mails.header(message, "Subject", "Deep")).isTrue();
    assertThat(Mails.header(message, "Subject", "Below")).isFalse();
  }

  @Test
  void aStorageErrorIsNotMistakenForBrokenMail() {
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("disk");
          }
        };
    byte[] start =
        ("Content-Type: multipart/mixed; boundary=b\n\n--b\n\n" + "x".repeat(20_000))
            .getBytes(ISO_8859_1);
    MailMessage message =
        new MailMessage(
            () -> new SequenceInputStream(new ByteArrayInputStream(start), failing),
            MailRules.DEFAULT);
    assertThatThrownBy(() -> Mails.body(message, "absent")).hasMessage("disk");
  }
}
