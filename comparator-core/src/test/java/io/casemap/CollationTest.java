package io.casemap;

import static io.casemap.Collation.ASCII_CASEMAP;
import static io.casemap.Collation.ASCII_NUMERIC;
import static io.casemap.Collation.CASELESS;
import static io.casemap.Collation.OCTET;
import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollationTest {
  @Test
  void namesTakeWildcardsAndADirection() {
    assertThat(Collation.forName("*")).contains(UNICODE_CASEMAP);
    assertThat(Collation.forName("+i;octet")).contains(OCTET);
    assertThat(Collation.matching("i;*-casemap")).containsExactly(UNICODE_CASEMAP, ASCII_CASEMAP);
    Collation reversed = Collation.forName("-i;uni*").orElseThrow();
    assertThat(reversed.name()).isEqualTo("-i;unicode-casemap");
    assertThat(reversed.compare("a", "B")).isPositive();
    assertThat(reversed.reversed()).isSameAs(UNICODE_CASEMAP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "default", "i;**", "i;octe?", "--i;octet", "i;nope", "ı;octet"})
  void otherNamesSelectNothing(String name) {
    assertThat(Collation.matching(name)).isEmpty();
  }

  @Test
  void numericExamplesOfRfc4790() {
    assertThat(List.of("0", "1", "9", "10", "4294967298", "")).isSortedAccordingTo(ASCII_NUMERIC);
    assertThat(ASCII_NUMERIC.compare("04294967298", "")).isNegative();
    assertThat(ASCII_NUMERIC.key("04294967298")).isEqualTo(ASCII_NUMERIC.key("4294967298b"));
    assertThat(ASCII_NUMERIC.key("x")).isEqualTo(ASCII_NUMERIC.key("")).hasToString("ff");
    assertThat(ASCII_NUMERIC.key("012")).hasToString("000000023132");
    assertThatThrownBy(() -> ASCII_NUMERIC.needle("1"))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessage("i;ascii-numeric has no substring operation");
  }

  @Test
  void asciiCasemapChangesOnlyAsciiEvenInInvalidText() {
    assertThat(ASCII_CASEMAP.key("aé")).hasToString("41c3a9");
    assertThat(ASCII_CASEMAP.key(new byte[] {'a', (byte) 0xFF}, UTF_8)).hasToString("41ff");
  }

  @Test
  void keysOfDifferentCollationsDoNotMix() {
    assertThat(OCTET.key("A")).isNotEqualTo(UNICODE_CASEMAP.key("A"));
    assertThatThrownBy(() -> OCTET.key("A").compareTo(CASELESS.key("A")))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> OCTET.needle("A").foundIn(CASELESS.key("A")))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anInvalidOctetAfterAMatchChangesTheAnswer() throws IOException {
    Needle needle = UNICODE_CASEMAP.needle("invoice");
    String text = "Invoice" + " ".repeat(50_000);
    assertThat(needle.foundIn(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), "utf-8"))
        .isTrue();
    assertThat(needle.foundIn(new ByteArrayInputStream((text + "ÿ").getBytes(ISO_8859_1)), "utf-8"))
        .isFalse();
    assertThat(needle.foundIn(new ByteArrayInputStream("INVOICE".getBytes(ISO_8859_1)), "x-nope"))
        .isTrue();
  }

  @Test
  void matchesPointIntoTheOriginalText() {
    assertThat(UNICODE_CASEMAP.needle("ANA").matchesIn("banana"))
        .containsExactly(new Needle.Match(1, 4), new Needle.Match(3, 6));
    assertThat(UNICODE_CASEMAP.needle("É").matchesIn("😀é e\u0301"))
        .containsExactly(new Needle.Match(2, 3), new Needle.Match(4, 6));
    assertThat(CASELESS.needle("s").matchesIn("aß")).containsExactly(new Needle.Match(1, 2));
    assertThat(CASELESS.needle("ệ").matchesIn("Viê\u0323t"))
        .containsExactly(new Needle.Match(2, 4));
  }

  @ParameterizedTest
  @CsvSource({
    "CAF?, café, true",
    "caf??, café, false",
    "cafe?, café, false",
    "cafe*, café, true",
    "??, 한글, true",
    "??, ㅋㅋ, true",
    "a＊c, abc, false",
    "a＊c, a*c, true",
    "a\\*c, abc, false",
    "a\\*c, a*c, true",
    "a\\?, a?, true",
    "a\\\\*, a\\b, true",
    "a\\b\\, a\\b\\, true"
  })
  void wildcards(String pattern, String text, boolean matches) {
    assertThat(UNICODE_CASEMAP.wildcard(pattern).matches(text)).isEqualTo(matches);
  }

  @Test
  void aQuestionMarkIsOneOctetForTheOctetCollations() {
    assertThat(OCTET.wildcard("caf??").matches("café")).isTrue();
  }

  /** A quadratic search would take hours on these, and an exponential match for ever. */
  /** Linear work is 10^7 steps and quadratic work over 10^13, so the limit is no test of speed. */
  @Test
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void worstCasesFinish() {
    String text = "a".repeat(16_000_000);
    String half = "a".repeat(2_000_000);
    assertThat(UNICODE_CASEMAP.contains(text, half + "b" + half)).isFalse();
    assertThat(UNICODE_CASEMAP.wildcard("*" + half + "b" + half + "*").matches(text)).isFalse();
    assertThat(UNICODE_CASEMAP.wildcard("*a".repeat(500) + "*b*").matches(text)).isFalse();
  }
}
