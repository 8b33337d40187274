package io.casemap.casing;

import static io.casemap.casing.CaseOperations.FULL;
import static io.casemap.casing.CaseOperations.SIMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanonicalEquivalenceTest {
  private static final Normalizer2 NFC = Normalizer2.getNFCInstance();
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
  private static final List<String> COMPOSED =
      IntStream.rangeClosed(0, 0x1FFFF)
          .filter(c -> c <= 0xAC01 || c > 0xD7A3)
          .mapToObj(Character::toString)
          .filter(text -> !NFD.isNormalized(text))
          .toList();

  /** The second column is where the rules of SpecialCasing.txt themselves tell the forms apart. */
  @ParameterizedTest
  @CsvSource({
    "en, ''",
    "tr, [Ii][^\u0307]+",
    "az, [Ii][^\u0307]+",
    "lt, [IJ][^\u0300\u0301\u0303].*"
  })
  void everyComposedCharacterIsConvertedLikeItsParts(String language, String exceptions) {
    CaseOperations operations = FULL.forLanguage(language);
    List<String> words =
        COMPOSED.stream()
            .filter(letter -> !NFD.normalize(letter).matches(exceptions))
            .flatMap(letter -> Stream.of(letter, letter + "Σa", "a" + letter, "A Σ" + letter + "."))
            .toList();
    assertThat(words).hasSizeGreaterThan(4000);
    for (UnaryOperator<String> conversion :
        List.<UnaryOperator<String>>of(
            operations::toUppercase, operations::toLowercase, operations::toTitlecase)) {
      assertThat(words).filteredOn(word -> tellsApart(conversion, word)).isEmpty();
    }
    assertThat(words)
        .allMatch(word -> operations.canonicalCaselessMatch(word, NFD.normalize(word)));
    assertThat(words).filteredOn(word -> tellsApart(FULL::toCasefold, word)).isEmpty();
  }

  private static boolean tellsApart(UnaryOperator<String> conversion, String text) {
    return !NFC.normalize(conversion.apply(text))
        .equals(NFC.normalize(conversion.apply(NFD.normalize(text))));
  }

  @Test
  void aDotFollowsTheCaseOfItsLetter() {
    CaseOperations turkish = FULL.forLanguage("tr");
    assertThat(turkish.toTitlecase("I\u0307STANBUL I\u0307ZMI\u0307R"))
        .isEqualTo("I\u0307stanbul I\u0307zmir");
    assertThat(turkish.toTitlecase("I\u0323\u0307S")).isEqualTo("I\u0323\u0307s");
    assertThat(turkish.isTitlecase("İstanbul")).isTrue();
    assertThat(FULL.forLanguage("lt").toTitlecase("i\u0307\u0300s")).isEqualTo("I\u0300s");
  }

  @Test
  void turkishMatchesKeepTheDottedAndTheDotlessApart() {
    for (CaseOperations turkish : List.of(FULL.forLanguage("tr"), SIMPLE.forLanguage("tr"))) {
      for (String capitals : List.of("İZMİR", "I\u0307ZMI\u0307R")) {
        assertThat(turkish.canonicalCaselessMatch(capitals, "izmir")).isTrue();
        assertThat(turkish.compatibilityCaselessMatch(capitals, "izmir")).isTrue();
        assertThat(turkish.canonicalCaselessMatch(capitals, "ızmır")).isFalse();
      }
    }
  }
}
