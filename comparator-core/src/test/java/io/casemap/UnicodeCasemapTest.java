package io.casemap;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.lang.UCharacter;
import io.casemap.internal.Utf8;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnicodeCasemapTest {
  @Test
  void everyCodePointAgreesWithIcu() {
    assertThat(UCharacter.getUnicodeVersion().toString()).startsWith(Collation.unicodeVersion());
    int checked = 0;
    List<String> wrong = new ArrayList<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++, checked++) {
      String text = Character.toString(c);
      byte[] expected = Reference.casemap(text);
      if (!Arrays.equals(UNICODE_CASEMAP.key(text).octets(), expected)
          || !Arrays.equals(UNICODE_CASEMAP.key(Utf8.encode(text), UTF_8).octets(), expected)) {
        wrong.add(Integer.toHexString(c));
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(checked).isEqualTo(0x110000);
  }

  @Test
  void everyCharAgreesBesideAnIdeographAndInComparisons() {
    int checked = 0;
    List<String> wrong = new ArrayList<>();
    for (int c = 1; c <= Character.MAX_VALUE; c++, checked++) {
      String text = "%1$c会 会%1$c".formatted(c);
      String before = "%1$c会 会%1$c".formatted(c - 1);
      int order = Arrays.compareUnsigned(Reference.casemap(text), Reference.casemap(before));
      if (!Arrays.equals(
              UNICODE_CASEMAP.key(Utf8.encode(text), UTF_8).octets(), Reference.casemap(text))
          || Integer.signum(UNICODE_CASEMAP.compare(text, before)) != Integer.signum(order)
          || UNICODE_CASEMAP.equal(text, before) != (order == 0)) {
        wrong.add(Integer.toHexString(c));
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(checked).isEqualTo(0xFFFF);
  }

  @Test
  void anyOctetChangedInARunOfIdeographsIsNoticed() {
    for (int index = 0; index < 9; index++) {
      for (int octet = 0; octet < 256; octet++) {
        byte[] octets = "会議室".getBytes(UTF_8);
        octets[index] = (byte) octet;
        assertThat(UNICODE_CASEMAP.key(octets, UTF_8).octets())
            .isEqualTo(Reference.casemap(octets));
      }
    }
  }

  /** Users store keys. Only a new Unicode version may change these digests. */
  @ParameterizedTest
  @CsvSource({
    "i;unicode-casemap, f1292bbc13c98b19ddbfce8fb0968d81aeb4be2a5d4daeebc79922c5402a2783",
    "vnd-casemap;caseless, ba93f7cd495275ef29cb626cf15a8deefcacfb99081146f23390b624d1d42231",
    "vnd-casemap;loose, 12179d8f2946b6cf6321522d5a16531e67affda31aea700822a1cba3bc8c4dc9"
  })
  void keysAreTheSameOnEveryJdk(String name, String sha256) throws Exception {
    Collation collation = Collation.forName(name).orElseThrow();
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
        .forEach(c -> digest.update(collation.key(Character.toString(c)).octets()));
    assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(sha256);
  }

  @Test
  void workedExampleOfRfc5051() {
    assertThat(UNICODE_CASEMAP.key("\u01C4").octets()).isEqualTo("Dz\u030C".getBytes(UTF_8));
  }

  @Test
  void ignoresATurkishDefaultLocale() {
    assertThat(Locale.getDefault().getLanguage()).as("set by the build").isEqualTo("tr");
    assertThat(UNICODE_CASEMAP.key("i")).hasToString("49");
    assertThat(Collation.forName("I;UNICODE-CASEMAP")).contains(UNICODE_CASEMAP);
    assertThat(UNICODE_CASEMAP.key(new byte[] {(byte) 0xE9}, "ISO-8859-1")).hasToString("45cc81");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80",
        "bf",
        "c0af",
        "c1bf",
        "c3",
        "c328",
        "e080af",
        "e09fbf",
        "e282",
        "e228a1",
        "e28228",
        "eda080",
        "edbfbf",
        "eda081edb0a8",
        "f08080af",
        "f08fbfbf",
        "f09f98",
        "f0289880",
        "f4908080",
        "f5808080",
        "f888808080",
        "fc8480808080",
        "fe",
        "ff"
      })
  void illFormedUtf8AnywhereMakesTheOriginalTheKey(String hex) {
    for (String around :
        List.of("%s", "61%s", "%s61", "6161616161616161c3a9%s", "%s6161616161616161")) {
      Key key = UNICODE_CASEMAP.key(HexFormat.of().parseHex(around.formatted(hex)), UTF_8);
      assertThat(key).hasToString(around.formatted(hex));
      assertThat(key.fellBack()).isTrue();
    }
  }

  @Test
  void loneSurrogatesFallBackAndStayApart() {
    assertThat(UNICODE_CASEMAP.key("a\uD800")).hasToString("61eda080").matches(Key::fellBack);
    assertThat(UNICODE_CASEMAP.equal("\uD800", "\uD801")).isFalse();
    assertThat(UNICODE_CASEMAP.equal("a\uD800", "A\uD800")).isFalse();
    assertThat(UNICODE_CASEMAP.compare("a-\uD800", "B")).isPositive();
  }

  @Test
  void ordersByUtf8NotUtf16() {
    assertThat(UNICODE_CASEMAP.compare("\uFFFD", "😀")).isNegative();
  }

  @Test
  void aKeyCannotBeChangedFromOutside() {
    byte[] input = {'a', (byte) 0xFF};
    Key key = UNICODE_CASEMAP.key(input, UTF_8);
    input[0] = 0;
    key.octets()[1] = 0;
    assertThat(key).hasToString("61ff");
  }

  @Test
  void longTextsAgreeWithTheReferenceOnManyThreads() {
    IntStream.range(0, 200)
        .parallel()
        .mapToObj(n -> "aé\uFDFAд한𐐨".substring(n % 5).repeat(n * 20))
        .forEach(
            text -> {
              assertThat(UNICODE_CASEMAP.key(text).octets()).isEqualTo(Reference.casemap(text));
              Utf8Fuzzer.fuzzerTestOneInput(text.getBytes(UTF_8));
            });
  }
}
