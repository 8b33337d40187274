package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
  private static MailMessage message(String octets, Deadline deadline) {
    return new MailMessage(Mails.of(octets).source(), MailRules.DEFAULT, deadline);
  }

  @Test
  void pastItsTimeAMessageIsNotRead() {
    MailMessage message = message("Subject: a\n\nb", Deadline.after(Duration.ZERO));
    assertThatThrownBy(() -> Mails.body(message, "b"))
        .isInstanceOf(Deadline.Exceeded.class)
        .hasMessage("one message took more than 0 s (limit.message.time)");
    assertThatThrownBy(message::header).isInstanceOf(Deadline.Exceeded.class);
  }

  @Test
  void theLongestLimitDoesNotOverflow() throws IOException {
    Deadline distant = Deadline.after(Duration.ofDays(1_000_000));
    assertThat(Mails.body(message("Subject: a\n\nb", distant), "b")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Type: text/plain\n\n",
        "Content-Type: text/html\n\n",
        "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: image/png\n\n"
      })
  void readingStopsSoonAfterTheClientHasGone(String header) {
    byte[] octets = (header + "some text\n".repeat(400_000)).getBytes(ISO_8859_1);
    ByteArrayInputStream in = new ByteArrayInputStream(octets);
    int half = octets.length / 2;
    MailMessage message =
        new MailMessage(
            () -> in,
            MailRules.DEFAULT,
            Deadline.after(Deadline.DEFAULT_LIMIT, () -> in.available() < half));
    assertThatThrownBy(() -> Mails.body(message, "absent"))
        .isInstanceOf(CancellationException.class);
    assertThat(in.available()).isGreaterThan(half - 64 * 1024);
  }

  @Test
  void aHeaderThatIsAlreadyReadIsNotDecodedAfterwards() throws IOException {
    AtomicBoolean gone = new AtomicBoolean();
    MailMessage message =
        message("To: a@b\nSubject: c\n\n", Deadline.after(Deadline.DEFAULT_LIMIT, gone::get));
    message.header();
    gone.set(true);
    assertThatThrownBy(() -> message.addresses("To")).isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> message.value("Subject")).isInstanceOf(CancellationException.class);
  }
}
