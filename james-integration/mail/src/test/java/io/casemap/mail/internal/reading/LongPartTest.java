package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A part that is too long to hold is read again only if it is not what its start seemed. */
class LongPartTest {
  /** The start and the end have one char for each octet, so "Ã©" is UTF-8 for "é". */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # type                     | repair | start | end     | found  | absent | passes
          text/plain; charset=utf-8  | true   | a     | cafÃ©   | CAFÉ   | CAFÃ   | 1
          text/plain                 | true   | a     | cafÃ©   | CAFÉ   | CAFÃ   | 1
          text/plain                 | true   | é     | café    | CAFÉ   | CAFÃ   | 1
          text/plain; charset=latin1 | true   | a     | cafe    | CAFE   | CAFÉ   | 1
          text/plain; charset=latin1 | true   | é     | cafÃ©   | CAFÃ   | CAFÉ   | 1
          text/html; charset=euc-kr  | true   | °¡    | °¡<b>x  | 가X    | 가Y    | 1
          text/html | true | <meta charset=koi8-r>Á | ÄÁ        | ДА     | ДУ     | 1
          text/plain; charset=utf-8  | false  | a     | café    | caf    | CAF    | 2
          text/plain                 | false  | Ã©1   | café    | CAFÉ   | É1     | 2
          text/plain; charset=utf-8  | true   | a     | café    | CAFÉ   | CAFÃ   | 2
          text/plain; charset=utf-8  | true   | Ã©1   | café    | É1     | CAFÉ   | 2
          text/plain; charset=latin1 | true   | a     | cafÃ©   | CAFÉ   | CAFÈ   | 2
          text/plain; charset=odd    | true   | a     | cafe    | CAFE   | CAFÉ   | 1
          text/html; charset=euc-kr  | true   | °¡    | ÿ°¡<b>x | 가X    | 가Y    | 2
          text/html | true | <meta charset=euc-kr>°¡ | ÿ°¡<b>x  | 가X    | 가Y    | 2
          """)
  void passesAndAnswers(
      String type,
      boolean repair,
      String start,
      String end,
      String found,
      String absent,
      int passes)
      throws IOException {
    byte[] octets =
        ("Content-Type: multipart/mixed; boundary=b\n\n--b\n\nshort\n--b\nContent-Type: "
                + type
                + "\n\n"
                + start
                + ".".repeat(SearchableTexts.LONGEST_HELD)
                + end
                + "\n--b--\n")
            .getBytes(ISO_8859_1);
    AtomicInteger opened = new AtomicInteger();
    MailMessage message =
        new MailMessage(
            () -> {
              opened.incrementAndGet();
              return new ByteArrayInputStream(octets);
            },
            MailRules.DEFAULT.with("charset.repair", String.valueOf(repair)));
    BodySearch search =
        new BodySearch(
            Mails.CASEMAP,
            List.of(new BodySearch.Term(found, false), new BodySearch.Term(absent, false)));
    assertThat(search.matches(message).stream()).containsExactly(0);
    assertThat(opened).hasValue(passes);
  }
}
