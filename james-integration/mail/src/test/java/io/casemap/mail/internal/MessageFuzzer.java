package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Any octets as a message: nothing fails, the texts are the same however the storage cuts its
 * stream, and a search agrees with the plain reference.
 */
public final class MessageFuzzer {
  private static final MailRules FORGIVING = Profile.FORGIVING.rules();
  private static final MailRules TIGHT = new MailRules(null, 120, 2, 3);

  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) throws IOException {
    String written = new String(octets, ISO_8859_1);
    assertThat(
            AllTexts.of(Mails.of(written, MailRules.DEFAULT.with("charset.repair", "true"))).all())
        .as("a repair only adds")
        .containsAll(AllTexts.of(Mails.of(written)).all());
    for (MailRules rules : List.of(MailRules.DEFAULT, TIGHT, FORGIVING)) {
      MailMessage message = Mails.of(written, rules);
      MailMessage trickled = new MailMessage(() -> trickle(octets), rules);
      AllTexts texts = AllTexts.of(message);
      assertThat(AllTexts.of(trickled)).hasToString(texts.toString());
      for (String text : List.of("a", "A a", "é", "--b")) {
        boolean inBody =
            texts.contain(Mails.CASEMAP, text, TextRole.BODY, TextRole.MARKUP, TextRole.SHOWN_BODY);
        assertThat(Mails.body(message, text)).isEqualTo(inBody);
        assertThat(Mails.text(message, text))
            .isEqualTo(inBody || texts.contain(Mails.CASEMAP, text, TextRole.HEADERS));
        if (!message.header().truncated()) {
          assertThat(Mails.header(message, "From", text))
              .isEqualTo(texts.contain(Mails.CASEMAP, text, TextRole.field("From")));
        }
      }
      for (SortKey key : SortKey.values()) {
        assertThat(SortValue.of(trickled, key, Mails.CASEMAP))
            .isEqualTo(SortValue.of(message, key, Mails.CASEMAP));
      }
      ThreadFacts facts = ThreadFacts.of(message, Mails.CASEMAP);
      assertThat(Threader.thread(ThreadAlgorithm.REFERENCES, List.of(facts), i -> i))
          .hasToString("[(0)]");
      assertThat(
              BodyParts.content(
                  message,
                  List.of(""),
                  (content, charsets) ->
                      BodyParts.readWhole(content, charsets).octets().length > 4 * octets.length))
          .isFalse();
    }
  }

  /** Gives one to three octets at a time. */
  private static InputStream trickle(byte[] octets) {
    return new ByteArrayInputStream(octets) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1 + pos % 3));
      }

      @Override
      public int readNBytes(byte[] into, int offset, int length) {
        return Math.max(0, super.read(into, offset, length));
      }
    };
  }
}
