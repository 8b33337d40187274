package io.casemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharsetLabelsTest {
  private static String decode(String label, String hex) {
    Key key = Collation.OCTET.key(HexFormat.of().parseHex(hex), label);
    return key.fellBack() ? "octets" : new String(key.octets(), UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          iso-8859-1 | 8c8061819d | Œ€a\u0081\u009D
          ' "ISO_8859-1" ' | 80 | €
          us-ascii | e9 | é
          latin5 | 80fd | €ı
          tis-620 | 80a1 | €ก
          cp-850 | 82 | é
          win-1251 | e0 | а
          utf8 | c3a9 | é
          UTF-8*fr | c3a9 | é
          iso-8859-8-i | e0 | א
          latin6 | a1ff | Ąĸ
          iso885914 | a1f0 | Ḃŵ
          koi8-ru | ae | ў
          macintosh | 8e | é
          x-user-defined | 80 | \uF780
          gb2312 | 95fe809439fc36 | 會€😀
          cp932 | 87405c7e | ①\\~
          shift_jis | 8740fbfc | ①髙
          euc-jp | ada1fce28eb18fb0a1 | ①髙ｱ丂
          iso-2022-jp | 1b24422d217c621b2849311b284261 | ①髙ｱa
          cp949 | 8c63 | 똠
          euc-kr | 8c63 | 똠
          ks_c_5601-1987 | 8c63 | 똠
          big5 | a3e1f9d68840 | €碁㇀
          iso-2022-kr | 1b2429430e47510f61 | 한a
          iso-2022-cn | 1b2429410e56500f61 | 中a
          hz-gb-2312 | 7e7b56507e7d7e7e | 中~
          utf-16 | feff0416 | Ж
          utf-16 | fffe1604 | Ж
          utf-16 | 041f04400438 | При
          utf-16 | 1f0440043804 | При
          utf-16 | 61006200 | ab
          utf-16le | fffe1604 | Ж
          utf-16be | d83dde00 | 😀
          utf-32 | 0001f600 | 😀
          utf-32 | 00f60100 | 😀
          utf-32 | fffe000016040000 | Ж
          utf-16be | d83d0061 | octets
          utf-16 | 006100 | octets
          utf-32be | 0000d83d0000de00 | octets
          euc-jp | a4 | octets
          iso-2022-jp | 1b244230 | octets
          windows-1253 | d2 | octets
          x-no-such-charset | 61 | octets
          JISAutoDetect | 61 | octets
          """)
  void labelsResolveToWhatSendersMean(String label, String hex, String text) {
    assertThat(decode(label, hex)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "A+ImIDkQ., A≢Α.",
    "Hi Mom -+Jjo--!, Hi Mom -☺-!",
    "+ZeVnLIqe-, 日本語",
    "1 +- 1, 1 + 1",
    "+2D3eAA, 😀",
    "+2D0-, octets",
    "+AOl-, octets",
    "+A-, octets",
    "a+ b, octets",
    "é, octets"
  })
  void utf7(String encoded, String text) {
    assertThat(decode("unicode-1-1-utf-7", HexFormat.of().formatHex(encoded.getBytes(ISO_8859_1))))
        .isEqualTo(text);
  }

  @Property(seed = "1")
  void utf7RoundTrips(@ForAll @StringLength(min = 1, max = 300) String text) {
    String encoded =
        "+" + Base64.getEncoder().withoutPadding().encodeToString(text.getBytes(UTF_16BE)) + "-";
    assertThat(Collation.OCTET.key(encoded.getBytes(US_ASCII), "utf-7"))
        .isEqualTo(Collation.OCTET.key(text));
  }

  @Test
  void longTextsPassThroughEveryDecoder() {
    String text = "中文 text ".repeat(3000);
    for (String label : List.of("gb2312", "utf-16", "utf-32", "iso-2022-jp", "euc-jp")) {
      byte[] octets = text.getBytes(Charset.forName(label));
      assertThat(Collation.OCTET.key(octets, label)).as(label).isEqualTo(Collation.OCTET.key(text));
      CharsetFuzzer.fuzzerTestOneInput(octets);
    }
  }

  @Test
  void aCharsetArgumentIsTakenLiterally() {
    assertThat(Collation.OCTET.key(new byte[] {(byte) 0x80}, ISO_8859_1)).hasToString("c280");
    assertThat(Collation.OCTET.key(new byte[] {(byte) 0x80}, US_ASCII).fellBack()).isTrue();
  }
}
