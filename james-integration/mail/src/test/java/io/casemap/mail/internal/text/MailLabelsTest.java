package io.casemap.mail.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.charset.CharsetLabels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailLabelsTest {
  @ParameterizedTest
  @CsvSource({
    "chinesebig5, big5",
    "CHINESEBIG5_CHARSET, big5",
    "136, big5",
    "GB2312_CHARSET, gb18030",
    "134, gb18030",
    "936, gb18030",
    "SHIFTJIS_CHARSET, shift_jis",
    "HANGEUL_CHARSET, euc-kr",
    "RUSSIAN_CHARSET, windows-1251",
    "1251, windows-1251",
    "65001, utf-8",
    "28592, iso-8859-2",
    "cp28605, iso-8859-15",
    "_iso-2022-jp$ESC, iso-2022-jp",
    "iso-8859-15@euro, iso-8859-15",
    "en_US.UTF-8, utf-8",
    "utf-8-sig, utf-8",
    "windows-1252http-equiv, windows-1252",
    "greek, iso-8859-7",
    "GREEK_CHARSET, windows-1253"
  })
  void aLabelThatIsNearlyRightNamesItsCharset(String label, String meant) {
    assertThat(MailLabels.resolve(label)).isNotNull().isEqualTo(CharsetLabels.resolve(meant));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "us-ascii",
        "DEFAULT_CHARSET",
        "default",
        "unknown",
        "X-UNKNOWN",
        "${charset}",
        "1"
      })
  void aPlaceholderIsNoLabel(String label) {
    assertThat(MailLabels.isMissing(label)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x-no-such-charset",
        "iso-8859-99",
        "utf-88",
        "x-mac-klingon",
        "utf-8,gb2312",
        "russian",
        "4711"
      })
  void aDoubtfulLabelStaysUnknown(String label) {
    assertThat(MailRules.DEFAULT.charsetsFor(label)).isEmpty();
  }
}
