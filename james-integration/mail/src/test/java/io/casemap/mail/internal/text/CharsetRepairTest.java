package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.charset.CharsetLabels;
import io.casemap.internal.charset.LenientCharsets;
import io.casemap.internal.charset.Transcoder;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharsetRepairTest {
  private static final MailRules RULES = Profile.FORGIVING.rules();

  /** Each text is the payload of an encoded word. */
  @ParameterizedTest
  @CsvSource({
    "x-strange,   K=C3=B6ln,           Köln",
    "x-strange,   K=F6ln,              Köln",
    "iso-8859-1,  K=C3=B6ln,           Köln",
    "iso-8859-1,  K=C3=B6ln=F6,        KÃ¶lnö",
    "koi8-r,      =D0=B4=D0=B0,        да",
    "iso-8859-7,  a=FFb=E1,            a�bα",
    "utf-8,       K=F6ln,              Köln",
    "utf-8,       K=C3=B6=FFln=E2=82,  Kö�ln�",
    "utf-8,       =C3=B6=E2=82a=F0=9F=C3=B6, ö�a�ö",
    "shift_jis,   =93=FA=85a=81<=93,   日�a�<�",
    "euc-jp,      =C6=FC=C6a=8F=B0b,   日�a�b",
    "euc-kr,      =C7=D1=C7_a,         한� a",
    "big5,        =A4=A4=A4<,          中�<",
    "gb2312,      =D6=D0=D6_=811a=812, 中� �1a�2",
    "gb2312,      =C3=B6,              枚",
    "iso-2022-jp, =1B$BF|K=1B(Bab=FF,  日�ab�",
    "iso-2022-jp, =1B$Zxabc=1B$BF|K,   �abc日�",
    "utf-7,       a+2D0-b,             a�b",
    "utf-16be,    =00a=D8=3D=00b=00,   a�b�",
    "utf-32be,    =00=11=00=00=00=00=00b, �b"
  })
  void theRepairedReading(String label, String payload, String expected) throws IOException {
    MailMessage message = Mails.of("Subject: =?" + label + "?Q?" + payload + "?=", RULES);
    assertThat(message.repaired().value("Subject")).isEqualTo(Text.of(expected));
    assertThat(SortValue.of(message, SortKey.SUBJECT, Mails.CASEMAP).text())
        .isEqualTo(Text.of(expected).key(Mails.CASEMAP));
  }

  @Test
  void wordsThatAreValidOneByOneNeedNoRepair() throws IOException {
    MailMessage message = Mails.of("Subject: =?utf-7?Q?+AOk?= =?utf-7?Q?a?=", RULES);
    assertThat(message.repaired().value("Subject")).hasToString("éa");
  }

  @Test
  void withoutAFallbackCharsetTheRestOfTheTextIsStillRead() throws IOException {
    MailMessage message =
        Mails.of("From: J\u00F6rg <j@x>\n\nK\u00F6ln Bonn", RULES.with(MailRules.FALLBACK, "none"));
    assertThat(message.repaired().addresses("From").get(0).name()).isEqualTo(Text.of("J�rg"));
    assertThat(Mails.body(message, "LN BONN")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "text/plain; charset=utf-8,      K\u00C3\u00B6ln \u00FF Bonn, KÖLN � BONN",
    "text/plain; charset=utf-8,      K\u00F6ln,                   KÖLN",
    "text/plain; charset=iso-8859-1, K\u00C3\u00B6ln,             KÖLN",
    "text/html; charset=utf-8,       \u00FF K\u00C3\u00B6<b>ln,   KÖLN",
    "text/html; charset=x-strange,   K\u00C3\u00B6<b>ln,          KÖLN"
  })
  void theDamageMayComeAfterWhatIsHeld(String type, String end, String sought) throws IOException {
    String message = "Content-Type: " + type + "\n\n" + "filler ".repeat(200_000) + end;
    assertThat(Mails.body(Mails.of(message, RULES), sought)).isTrue();
    assertThat(Mails.body(Mails.of(message), sought)).isFalse();
  }

  @Provide
  Arbitrary<String> damaged() {
    return Mails.madeOf(
        12,
        "a",
        "1",
        " ",
        "+",
        "~{",
        "\u001B$B",
        "\u001B$)C",
        "\u000E",
        "\0",
        "F|",
        "\u0081",
        "\u008F",
        "\u00A4",
        "\u00C3",
        "\u00D8",
        "\u00E2",
        "\u00F0\u009F",
        "\u00FF");
  }

  @Property(seed = "1", tries = 2000)
  void replacingNeverFailsAndChangesNoValidText(@ForAll("damaged") String text) {
    byte[] octets = text.getBytes(ISO_8859_1);
    for (String label :
        List.of(
            "utf-8",
            "iso-8859-7",
            "sjis",
            "euc-jp",
            "euc-kr",
            "big5",
            "gbk",
            "euc-tw",
            "hz",
            "iso-2022-jp",
            "iso-2022-kr",
            "iso-2022-cn",
            "utf-7",
            "utf-16",
            "utf-32")) {
      Charset strict = requireNonNull(CharsetLabels.resolve(label));
      Charset replacing = LenientCharsets.replacing(strict);
      Text valid = Text.convert(octets, List.of(strict));
      Text repaired = Text.convert(octets, List.of(replacing));
      assertThat(repaired.converted()).as(label).isTrue();
      assertThat(repaired.equals(valid)).as(label).isEqualTo(valid.converted());
      assertThat(octetByOctet(octets, replacing)).as(label).isEqualTo(repaired.toString());
    }
  }

  @Property(seed = "2", tries = 2000)
  void damagedUtf8IsReadAsTheJdkReadsIt(@ForAll("damaged") String text) {
    byte[] octets = text.getBytes(ISO_8859_1);
    assertThat(Text.convert(octets, List.of(LenientCharsets.replacing(UTF_8))))
        .hasToString(new String(octets, UTF_8));
  }

  private static String octetByOctet(byte[] octets, Charset charset) {
    Transcoder transcoder = new Transcoder(charset);
    ByteArrayOutputStream utf8 = new ByteArrayOutputStream();
    for (int i = 0; i < octets.length; i++) {
      utf8.writeBytes(transcoder.update(octets, i, 1));
    }
    utf8.writeBytes(transcoder.finish());
    return utf8.toString(UTF_8);
  }
}
