package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.util.List;

/** Any octets as a message: nothing fails, and TEXT finds whatever BODY finds. */
public final class MessageFuzzer {
  private static final MailRules TIGHT = new MailRules(null, 120, 2, 3);

  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) throws IOException {
    for (MailRules rules : List.of(MailRules.DEFAULT, TIGHT)) {
      MailMessage message = Mails.of(new String(octets, ISO_8859_1), rules);
      assertThat(!Mails.body(message, "a") || Mails.text(message, "a")).isTrue();
      assertThat(!Mails.header(message, "From", "a") || Mails.text(message, "a")).isTrue();
      for (SortKey key : SortKey.values()) {
        assertThat(SortValue.of(message, key, Mails.CASEMAP))
            .isEqualByComparingTo(SortValue.of(message, key, Mails.CASEMAP));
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
}
