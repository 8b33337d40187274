package io.casemap;

import static io.casemap.Collation.CASELESS;
import static io.casemap.Collation.LOOSE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import io.casemap.internal.keys.StreamPreparer;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LooseTest {
  private static final Normalizer2 NFC = Normalizer2.getNFCInstance();
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Dvořák Łódź Tromsø Đường | dvorak lodz tromso duong
          Ærø sœur Straße          | aero soeur strasse
          İSTANBUL ışık            | istanbul isik
          ΛΟΓΑΡΙΑΣΜΌΣ              | λογαριασμοσ
          Счёт ЙОД ă               | счет йод a
          שָׁלוֹם                     | שלום
          کتـــاب فارسی عَلى أحمد    | كتاب فارسي علي احمد
          ٢٠٢٤ २०२४ ２０２４          | 2024 2024 2024
          カタログ ｶﾞｷﾞ パン ヴ ヾ      | かたろぐ がぎ ぱん ゔ ゞ
          “Don’t” пʼять            | "don't" п'ять
          a‐b‑c–d—e−f              | a-b-c-d-e-f
          Ver\u00ADtrag\u200B\u200D\uFEFF\u202Es | vertrags
          ❤\uFE0F ⻑               | ❤ 長
          น้ำ น\u0E4D\u0E49า         | น\u0E4Dา น\u0E4Dา
          한                       | \u1112\u1161\u11AB
          """)
  void keysInEveryNormalForm(String text, String key) {
    assertThat(List.of(text, NFC.normalize(text), NFD.normalize(text)))
        .allSatisfy(form -> assertThat(keyOf(form)).isEqualTo(key));
  }

  @ParameterizedTest
  @CsvSource({
    "かぎ, かき",
    "パン, バン",
    "ハン, パン",
    "мой, мои",
    "война, воина",
    "काम, कम",
    "कि, की",
    "ทำ, ทา",
    "ຄຳ, ຄາ",
    "ดี, ดู",
    "கொடு, கெடு",
    "간, 감",
    "a b, ab",
    "a-b, ab"
  })
  void lettersStayApartInSubstringsToo(String text, String other) {
    assertThat(LOOSE.contains(NFD.normalize(text), other)).isFalse();
    assertThat(LOOSE.contains(other, text)).isFalse();
  }

  @Test
  void lettersSortWithTheirBase() {
    assertThat(List.of("Abend", "Ärger", "Azur", "Bär", "ёж", "жук", "ият", "йод", "кот"))
        .isSortedAccordingTo(LOOSE);
  }

  @Test
  void aMatchTakesInItsMarksButNoInvisibleNeighbours() {
    assertThat(LOOSE.needle("ab").matchesIn("\u200B\u00ADa\u00ADb\u0301\u200B\u200Bab"))
        .containsExactly(new Needle.Match(2, 6), new Needle.Match(8, 10));
    assertThat(LOOSE.needle("ह").matchesIn("हं")).containsExactly(new Needle.Match(0, 2));
    assertThat(LOOSE.needle("が").matchesIn("ｶｶﾞ")).containsExactly(new Needle.Match(1, 3));
    assertThat(LOOSE.needle("\u00AD").matchesIn("a")).containsExactly(new Needle.Match(0, 0));
    assertThat(LOOSE.needle("a").matchesIn("\u00AD")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "r?union*, RÉUNION 2, true",
    "a?c, a\u00ADb\u200Bc, true",
    "a?c, a\u00ADc, false",
    "a\u00AD*\u0301c, abc, true",
    "мо?, мои\u0306, true",
    "мои*, мой, false",
    "??, ｶｷﾞ, true",
    "a?, aꞵ, true",
    "??, 한글, true"
  })
  void wildcards(String pattern, String text, boolean matches) {
    assertThat(LOOSE.wildcard(pattern).matches(text)).isEqualTo(matches);
  }

  @Test
  void itIsTheLastChoiceOfAWildcard() {
    assertThat(Collation.matching("*")).hasSize(6).endsWith(LOOSE);
  }

  @Test
  void theKeyOfEveryCharacterIsItsOwnKey() {
    assertThat(
            IntStream.rangeClosed(0, 0x1FFFF)
                .filter(c -> c < 0xD800 || c > 0xDFFF)
                .mapToObj(c -> keyOf(Character.toString(c)))
                .filter(key -> !keyOf(key).equals(key)))
        .isEmpty();
  }

  @Provide
  Arbitrary<String> text() {
    return Samples.from("aИийかカｶがはﾞ\u3099\u309A\u0306\u0301\u0323\u0345\u00AD\u0902\u0001ำ้ﬁ한 ", 8);
  }

  @Property(seed = "1", tries = 5000)
  void textsThatAreEqualWithoutCaseAreEqual(@ForAll("text") String text) {
    assertThat(List.of(NFC.normalize(text), new String(CASELESS.key(text).octets(), UTF_8)))
        .allMatch(form -> LOOSE.equal(form, text));
  }

  @Property(seed = "2", tries = 5000)
  void keysJoinUnlessTheSecondTextStartsWithAMark(
      @ForAll("text") String first, @ForAll("text") String second) {
    String rest = second.replaceFirst("^[\\p{Mn}ﾞ]+", "");
    assertThat(keyOf(first + rest)).isEqualTo(keyOf(first) + keyOf(rest));
  }

  @Property(seed = "3", tries = 5000)
  void aStreamOfSingleOctetsHasTheSameKey(@ForAll("text") String text) {
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    StreamPreparer stream =
        new StreamPreparer(
            LOOSE.preparation(), UTF_8, (piece, length) -> key.write(piece, 0, length));
    for (byte octet : text.getBytes(UTF_8)) {
      stream.update(new byte[] {octet}, 0, 1);
    }
    stream.finish();
    assertThat(key.toString(UTF_8)).isEqualTo(keyOf(text));
  }

  static String keyOf(String text) {
    return new String(LOOSE.key(text).octets(), UTF_8);
  }
}
