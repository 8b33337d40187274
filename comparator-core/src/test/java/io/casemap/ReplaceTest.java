package io.casemap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplaceTest {
  @ParameterizedTest
  @CsvSource({
    "00, 1000, 1[00]0",
    "00, 10000, 1[00][00]",
    "CAFE, cafe\u0301s café, [cafe\u0301]s [café]",
    "\u0301, e\u0301\u0301x, [e\u0301\u0301]x",
    "👩, a👨\u200D👩\u200D👧b👩🏽, a[👨\u200D👩\u200D👧]b[👩🏽]",
    "하, \u1112\u1161\u11AB한, [\u1112\u1161\u11AB][한]",
    "$1\\, a$1\\b, a[$1\\]b",
    "x, none, none",
    "'', empty, empty"
  })
  void replacesSeparateMatchesOfWholeCharacters(String needle, String text, String expected) {
    assertThat(
            Collation.UNICODE_CASEMAP.needle(needle).replaceAll(text, match -> "[" + match + "]"))
        .isEqualTo(expected);
  }
}
