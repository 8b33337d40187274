package io.casemap.mail.internal.header;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          =?ISO-8859-1?Q?a?= b | a b
          =?ISO-8859-1?Q?a?=  =?ISO-8859-2?Q?_b?= | a b
          =?utf-8?Q?Fr=C3?= =?UTF8?B?vGg?= | Früh
          =?iso-2022-jp?B?GyRCPGo=?= =?iso-2022-jp?B?PWcbKEI=?= | 手順
          =?koi8-r?Q?=C4?= =?iso-8859-1?Q?=E9?= | дé
          x"=?utf-8?Q?=C3=A9?="y=?utf-8?Q?z?==?utf-8?Q?!?= | x"é"yz!
          =??Q?f=C3=A9?= - =?unknown-8bit?Q?f=E9?= | fé - fé
          =?utf-8*fr?q?why? not??= | why? not?
          =?utf-16?B?/v8AYQ==?= =?utf-16?B?//5iAA==?= | ab
          =?utf-7?Q?+AOk?= =?utf-7?Q?t?= | ét
          =?utf-8?Q?open =?utf-8?Q?shut?= | =?utf-8?Q?open shut
          1 =? 2 ?= 3 | 1 =? 2 ?= 3
          Re: \u001B$B@A5a=q\u001B(B | Re: 請求書
          """)
  void encodedWords(String value, String expected) throws IOException {
    Text text = Mails.of("Subject: " + value + "\r\n\r\n").value("SUBJECT");
    assertThat(text).hasToString(expected).matches(Text::converted);
  }

  @Test
  void oneBadWordMakesTheWholeValueOctets() throws IOException {
    MailMessage message = Mails.of("Subject: Invoice =?utf-8?Q?n=FF?=\nSubject: other\n\n");
    assertThat(Mails.header(message, "Subject", "Invoice n")).isTrue();
    assertThat(Mails.header(message, "Subject", "INVOICE")).isFalse();
    assertThat(Mails.header(message, "Subject", "OTHER")).isTrue();
  }

  @Test
  void rawTextIsUtf8ThenTheTextsCharsetThenTheFallback() throws IOException {
    String subject = "Subject: " + Mails.octets("Счёт", "windows-1251");
    String multipart =
        "\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/plain; charset=%s\n\nx\n--b--";
    assertThat(
            Mails.of("Subject: " + Mails.octets("Счёт", "UTF-8") + multipart.formatted("koi8-r"))
                .value("Subject"))
        .hasToString("Счёт");
    assertThat(Mails.of(subject + multipart.formatted("cp1251")).value("Subject"))
        .hasToString("Счёт");
    assertThat(Mails.of(subject + multipart.formatted("utf-16")).value("Subject"))
        .hasToString("Ñ÷¸ò");
    assertThat(
            Mails.of(subject, MailRules.DEFAULT.with(MailRules.FALLBACK, "none"))
                .value("Subject")
                .converted())
        .isFalse();
  }

  @Test
  void aSearchSeesAValueAsWrittenAndAsShown() throws IOException {
    MailMessage message =
        Mails.of("Subject: garden\r\n\tparty\r\nFrom: \"Lee, Ann\" <ann (x)@ example.org>\r\n\r\n");
    assertThat(Mails.header(message, "Subject", "garden party")).isTrue();
    assertThat(Mails.header(message, "Subject", "garden\tparty")).isTrue();
    assertThat(Mails.header(message, "From", "lee, ann <ann@example.org>")).isTrue();
    assertThat(Mails.header(message, "Cc", "")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ann  Lee <ann@x.org>, bob@y.org (Bob) | Ann Lee/ann/x.org Bob/bob/y.org
          "Lee, \\"A\\"" <"a b"@x.org> | Lee, "A"/a b/x.org
          =?utf-8?Q?L=C3=A9e,_A?= <a@x.org> | Lée, A/a/x.org
          team: a@x.org, b@x.org;, none:; | /team/ /a/x.org /b/x.org /none/
          <@relay,@other:a@x.org> | /a/x.org
          a . b (c) @ x . org | c/a.b/x.org
          Ann Lee ann@x.org | Ann Lee/ann/x.org
          Ann <ann@x.org, bob | Ann/ann/x.org /bob/
          Ann :-( <ann@[IPv6:::1]> | /Ann/ -(/ann/[IPv6:::1]
          ann@x.org <ann@x.org>,, | ann@x.org/ann/x.org
          Daemon <> | Daemon//
          a@x.org Ann Lee, Bob <<b@x.org>> | /a/x.org Bob/b/x.org
          <a@x.org> <b@y.org> | /a/x.org /b/y.org
          """)
  void addresses(String value, String expected) throws IOException {
    assertThat(
            Mails.of("To: " + value).addresses("To").stream()
                .map(a -> a.name() + "/" + a.localPart() + "/" + a.domain())
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void halfOfARawCharacterIsNoAddressSyntax() throws IOException {
    String header =
        "From: \""
            + Mails.octets("表", "Shift_JIS")
            + "\" <a@x>\nContent-Type: text/plain; charset=sjis";
    assertThat(Mails.of(header).addresses("From").get(0).name()).hasToString("表");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          31 Dec 2000 16:01:33 -0800 | 2001-01-01T00:01:33Z
          Tue,  2 Jan 2024 3:04 +0530 (IST) | 2024-01-01T21:34:00Z
          Tuesday, 02-January-24 03:04:05 PDT | 2024-01-02T10:04:05Z
          2 Jan 99 03:04:05 GMT+1 | 1999-01-02T02:04:05Z
          2 (day) Jan 102 03.04.05 EST | 2002-01-02T08:04:05Z
          Tue Jan  2 03:04:05 2024 | 2024-01-02T03:04:05Z
          Tue Jan 2 03:04:05 MST 2024 | 2024-01-02T10:04:05Z
          Tue Jan 2 03:04:05 2024 +0200 | 2024-01-02T01:04:05Z
          Tue Jan 2 03:04:05 +0200 2024 | 2024-01-02T01:04:05Z
          Tue Jan 02 2024 03:04:05 GMT+0100 (CET) | 2024-01-02T02:04:05Z
          January 2, 2024 12:04 AM | 2024-01-02T00:04:00Z
          2024-01-02T03:04:05.678+01:00 | 2024-01-02T02:04:05Z
          02.01.2024 03:04:05 +1000 | 2024-01-01T17:04:05Z
          2 Jan 2024 03:04:05 +9999 | 2024-01-02T03:04:05Z
          2 Jan 2024 03:04:05 Mars | 2024-01-02T03:04:05Z
          2 Jan 2024 25:61:00 | 2024-01-02T00:00:00Z
          2 Jan 2024 | 2024-01-02T00:00:00Z
          31 Feb 2024 03:04:05 +0000 | 1970-01-01T00:00:00Z
          soon | 1970-01-01T00:00:00Z
          """)
  void datesFallBackToTheArrival(String value, Instant expected) throws IOException {
    assertThat(Mails.of("Date: " + value).sentDate()).isEqualTo(expected);
  }

  @Test
  void messageIdsLoseTheirQuoting() {
    assertThat(MessageIds.parse("<\"01KF\"@x.com> (<no@x>) <bad> <open <a .b@ y>"))
        .containsExactly("01KF@x.com", "a.b@y");
  }
}
