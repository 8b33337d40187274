package io.casemap.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import org.apache.jsieve.mail.MailAdapter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
  private static final String MESSAGE =
      """
      From: =?utf-8?Q?Ren=C3=A9?= <René@Straße.example>
      To: team: a@x.org, b@x.org;, broken
      Subject: =?koi8-r?B?98HbINPeo9Q=?=\s
      X-Bad: =?utf-8?Q?Invoice_=FF?=
      X-Score: 012 points
      X-Score: 7
      Content-Type: multipart/mixed; boundary=b

      Prologue
      --b
      Content-Type: text/plain; charset=iso-8859-7
      Content-Transfer-Encoding: base64

      zyDr7+Ph8enh8+z88iDz4fI=
      --b
      Content-Type: audio/mp3

      Sound
      --b
      Content-Type: message/rfc822

      Subject: Inner

      Hello
      --b--
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          header $ 'subject' 'ВАШ СЧЁТ' | true
          header $ :contains ['cc', 'SUBJECT'] ['x', 'счёт'] | true
          HEADER :COMPARATOR 'I;Unicode-Casemap' :MATCHES 'subject' 'ваш сч?т' | true
          header $ :contains 'cc' '' | false
          header $ :contains 'x-bad' 'Invoice' | true
          header $ :contains 'x-bad' 'INVOICE' | false
          header $ :matches 'x-bad' 'Invoice ?' | true
          header :contains 'x-bad' 'NVO' | true
          header :contains 'from' 'STRASSE' | true
          header $ :value 'lt' 'subject' 'г' | true
          header :value 'GT' 'subject' 'ваш' | true
          header :comparator 'i;octet' :value 'gt' 'subject' 'ваш' | false
          header :comparator 'i;ascii-numeric' :value 'ge' 'x-score' '12' | true
          header :comparator 'i;ascii-numeric' :value 'gt' 'x-score' '12' | false
          header :comparator 'i;ascii-numeric' :count 'eq' ['x-score', 'to', 'cc'] '3' | true
          header $ :count 'ne' 'cc' '0' | false
          address $ :localpart 'from' 'RENÉ' | true
          address $ :domain 'from' 'STRASSE.EXAMPLE' | false
          address :comparator 'vnd-casemap;caseless' :domain 'from' 'STRASSE.EXAMPLE' | true
          address $ :contains 'to' 'team' | false
          address $ :localpart 'to' 'broken' | false
          address $ :all 'to' 'BROKEN' | true
          address :count 'eq' 'to' '3' | true
          envelope $ :matches 'to' 'ZO?@*.ORG' | true
          envelope $ :domain 'from' '' | true
          envelope :count 'eq' ['from', 'to'] '1' | true
          body $ :contains 'ΛΟΓΑΡΙΑΣΜΌΣ' | true
          body :text $ :is 'ο λογαριασμός σασ' | true
          body $ :matches '*ΛΟΓ*Σ' | true
          body :comparator 'i;octet' :contains 'hello' | false
          body :matches 'HELL?' | true
          body :raw :matches '*SOUND*HELLO*' | true
          body $ :contains 'sound' | false
          body $ :content 'audio' :is 'sound' | true
          body $ :content ['/', 'audio/', 'aud'] :contains '' | false
          body $ :content 'multipart' :is 'prologue' | true
          body $ :content 'message/rfc822' :contains 'subject: inner' | true
          body $ :content 'message/rfc822' :contains 'hello' | false
          body $ :content '' :contains 'hello' | true
          body $ :raw :contains 'zydr7' | true
          body $ :raw :contains 'x-score' | false
          body :content 'text' :count 'eq' '2' | true
          body :contains 'HELLO' | true
          body :contains ['absent', 'ΛΟΓΑΡΙΑΣΜΌΣ'] | true
          header :contains 'cc' '' | false
          header :matches 'subject' 'ВАШ СЧ?Т' | true
          header :matches 'x-score' '* POINTS' | true
          address :domain :comparator 'i;octet' 'to' 'X.ORG' | false
          """)
  void tests(String test, boolean passes) throws Exception {
    assertThat(Scripts.passes(test, Scripts.message(MESSAGE))).isEqualTo(passes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          body $ :contains 'GRÜSSE AUS  KÖLN' | false
          body $ :contains 'GRÜßE AUS  KÖLN' | true
          body $ :text :is 'grüße aus köln' | true
          body $ :matches '*aus k?ln' | true
          body $ :count 'eq' '1' | true
          body $ :content 'text' :contains 'köln' | false
          body $ :raw :contains 'köln' | false
          body :matches '*aus k?ln*' | false
          """)
  void textIsAlsoTriedAsItIsShown(String test, boolean passes) throws Exception {
    String html =
        "Content-Type: text/html\r\n\r\n<p>Gr&uuml;&szlig;e <b>aus</b>\r\nK&ouml;ln</p>\r\n";
    assertThat(Scripts.passes(test, Scripts.message(html))).isEqualTo(passes);
  }

  @Test
  void aMessageWithoutABodyFailsEveryBodyTest() throws Exception {
    assertThat(Scripts.passes("body $ :contains ''", Scripts.message("Subject: x\r\n"))).isFalse();
    assertThat(Scripts.passes("body $ :contains ''", Scripts.message("Subject: x\r\n\r\n")))
        .isTrue();
  }

  @Test
  void containsSeesTheEndOfALongPart() throws Exception {
    String message = "Subject: x\r\n\r\n" + "filler\r\n".repeat(600_000) + "Счёт\r\n";
    assertThat(Scripts.passes("body :contains ['y', 'СЧЁТ']", Scripts.message(message))).isTrue();
    assertThat(Scripts.passes("body :contains 'y'", Scripts.message(message))).isFalse();
  }

  @Test
  void anAdapterWithoutOctetsStillHasItsHeadersDecoded() throws Exception {
    assertThat(Scripts.passes("address $ :localpart 'from' 'RENÉ'", withoutOctets())).isTrue();
    assertThat(Scripts.passes("header :count 'eq' 'x-score' '2'", withoutOctets())).isTrue();
    assertThat(Scripts.passes("body :contains ['absent', 'Hello']", withoutOctets())).isTrue();
    assertThatThrownBy(() -> Scripts.passes("body $ :contains 'x'", withoutOctets()))
        .hasMessageContaining("RawMessage");
  }

  private static MailAdapter withoutOctets() {
    SieveMessage message = Scripts.message(MESSAGE);
    return (MailAdapter)
        Proxy.newProxyInstance(
            MatchingTest.class.getClassLoader(),
            new Class<?>[] {MailAdapter.class},
            (proxy, method, arguments) -> method.invoke(message, arguments));
  }

  @Test
  void manyStarsFinishUnderEveryComparator() throws Exception {
    for (String comparator : List.of("", "$", ":comparator 'i;octet'")) {
      String test = "header " + comparator + " :matches 'subject' '" + "*a".repeat(40) + "*b'";
      assertThat(Scripts.passes(test, Scripts.message("Subject: " + "a".repeat(5000)))).isFalse();
    }
  }
}
