package io.casemap.mail.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readings of a part are the same whether it is held whole or streams by. */
class TextPartTest {
  /** A text has one char for each octet, "~" for a line end and "^" for an escape. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # type                    | text                                | found        | absent
          text/plain; charset=utf-8 | Your Invoice~for ZÃ¼rich~© List~End | invoice FOR  | list
          text/plain; charset=utf-8 | One~© List~Two ZÃ¼rich              | two ZÜRICH   | one two
          text/plain; charset=utf-8 | One~© List~Two                      | List Two     | list two
          text/plain; charset=gbk   | ÕËµ¥ Bill~ÿ Footer                  | 账单 bill    | footer
          text/html; charset=utf-8  | <style ©>~Red~</style>In<b>Voice~©  | invoice      | red
          text/plain; charset=odd   | Parcel~ä                            | Parcel       | parcel
          text/plain                | ^$B2q5D<<^(B Room                   | 会議室 room  | 応接室
          text/plain                | ^$B2q5D<<^(B~© List                 | 会議室       | 応接室
          text/plain; charset=utf-8 | ^$B2q5D<<^(B Room                   | room         | 会議室
          text/html                 | <a title="R&eacute;sum&#233;">x</a> | résumé       | résumés
          text/x-vcard              | N;CHARSET=koi8-r;QUOTED-PRINTABLE:=F7=C5=~=D2=C1=~ X~TEL:1 | вера x | вера x tel
          text/x-vcard              | NOTE:=5A=51~FN;ENCODING=QUOTED-PRINTABLE:J=C3=B6rg | JÖRG | ZQ
          """)
  void findsAndMisses(String type, String text, String found, String absent) throws IOException {
    BodySearch search =
        new BodySearch(
            Mails.CASEMAP,
            List.of(new BodySearch.Term(found, false), new BodySearch.Term(absent, false)));
    String body = text.replace("~", "\r\n").replace('^', '\u001B');
    String padding = "\r\n" + "........\r\n".repeat(SearchableTexts.LONGEST_HELD / 10 + 1);
    boolean showsItsCharsetAtTheStart = text.contains("^");
    for (String content :
        List.of(body, body + padding, showsItsCharsetAtTheStart ? body : padding + body)) {
      MailMessage message =
          Mails.of(
              "Content-Type: " + type + "\r\n\r\n" + content, MailRules.DEFAULT.withoutMarkup());
      assertThat(search.matches(message).stream())
          .as("in %d octets", content.length())
          .containsExactly(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<a href=x>Plain</a><img alt='Two~Words'>, two words",
    "<a title=K&ouml;ln>, köln",
    "<a title='漢~字'>, 漢字"
  })
  void anAttributeIsSkippedOnlyIfItsMarkupHasSaidAll(String html, String found) throws IOException {
    MailMessage message =
        Mails.of(
            "Content-Type: text/html; charset=utf-8\n\n"
                + Mails.octets(html.replace('~', '\n'), "UTF-8"));
    assertThat(
            new BodySearch(Mails.CASEMAP, List.of(new BodySearch.Term(found, false)))
                .matches(message).stream())
        .containsExactly(0);
  }
}
