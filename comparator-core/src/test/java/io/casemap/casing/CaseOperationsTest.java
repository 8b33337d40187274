package io.casemap.casing;

import static io.casemap.casing.CaseOperations.FULL;
import static io.casemap.casing.CaseOperations.SIMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.CaseMap;
import com.ibm.icu.text.Normalizer2;
import io.casemap.Collation;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class CaseOperationsTest {
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
  private static final CaseMap.Title ICU_TITLE =
      CaseMap.toTitle().wholeString().noBreakAdjustment();

  @Test
  void everyCodePointAgreesWithIcu() {
    long agreeing =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(CaseOperationsTest::agreesWithIcu)
            .count();
    assertThat(agreeing).isEqualTo(0x110000);
  }

  private static boolean agreesWithIcu(int c) {
    String text = Character.toString(c);
    return SIMPLE.toUppercase(text).equals(Character.toString(UCharacter.toUpperCase(c)))
        && SIMPLE.toLowercase(text).equals(Character.toString(UCharacter.toLowerCase(c)))
        && SIMPLE.toTitlecase(text).equals(Character.toString(UCharacter.toTitleCase(c)))
        && SIMPLE.toCasefold(text).equals(Character.toString(UCharacter.foldCase(c, true)))
        && FULL.toUppercase(text).equals(UCharacter.toUpperCase(Locale.ROOT, text))
        && FULL.toLowercase(text).equals(UCharacter.toLowerCase(Locale.ROOT, text))
        && FULL.toTitlecase(text).equals(ICU_TITLE.apply(Locale.ROOT, null, text))
        && FULL.toCasefold(text).equals(UCharacter.foldCase(text, true))
        && FULL.isLowercase(text)
            != UCharacter.hasBinaryProperty(c, UProperty.CHANGES_WHEN_LOWERCASED)
        && FULL.isUppercase(text)
            != UCharacter.hasBinaryProperty(c, UProperty.CHANGES_WHEN_UPPERCASED)
        && FULL.isTitlecase(text)
            != UCharacter.hasBinaryProperty(c, UProperty.CHANGES_WHEN_TITLECASED)
        && FULL.isCasefolded(text)
            != UCharacter.hasBinaryProperty(c, UProperty.CHANGES_WHEN_CASEFOLDED)
        && FULL.isCased(text) == UCharacter.hasBinaryProperty(c, UProperty.CHANGES_WHEN_CASEMAPPED);
  }

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.strings()
        .withChars("IiİıJjĮÌÍĨΣσςΑa .'ʰ\u0307\u0301\u0323\u0345ßᾳǆ")
        .ofMaxLength(8);
  }

  @Property(seed = "1", tries = 10000)
  void contextsAndLanguagesAgreeWithIcu(@ForAll("text") String text) {
    for (String language : List.of("und", "tr", "az-Latn", "LT")) {
      CaseOperations operations = FULL.forLanguage(language);
      Locale locale = Locale.forLanguageTag(language);
      boolean turkic = Set.of("tr", "az").contains(locale.getLanguage());
      assertThat(operations.toLowercase(text)).isEqualTo(UCharacter.toLowerCase(locale, text));
      assertThat(operations.toUppercase(text)).isEqualTo(UCharacter.toUpperCase(locale, text));
      assertThat(operations.toCasefold(text)).isEqualTo(UCharacter.foldCase(text, !turkic));
      assertThat(SIMPLE.forLanguage(language).toLowercase(text)).hasSameSizeAs(text);
    }
    String word = "ǆ" + text.replaceAll(" ", "");
    assertThat(FULL.toTitlecase(word)).isEqualTo(ICU_TITLE.apply(Locale.ROOT, null, word));
  }

  @Property(seed = "2", tries = 3000)
  void matchingIgnoresCaseAndComposition(
      @ForAll("text") String text, @ForAll("text") String other) {
    assertThat(FULL.canonicalCaselessMatch(text, UCharacter.foldCase(NFD.normalize(text), true)))
        .isTrue();
    assertThat(FULL.compatibilityCaselessMatch(text, other))
        .isEqualTo(Collation.CASELESS.equal(text, other));
  }

  @Test
  void examplesOfTheAnnex() {
    assertThat(FULL.toUppercase("ß ŉ ǰ\u0323")).isEqualTo("SS ʼN J\u030C\u0323");
    assertThat(FULL.toTitlecase("\u01F1 can't l'arbre mcGOWAN 3rd"))
        .isEqualTo("\u01F2 Can't L'arbre Mcgowan 3Rd");
    assertThat(FULL.caselessMatch("Μάϊος", "ΜΆΪΟΣ")).isTrue();
    assertThat(List.of("a", "john smith", "a2", "3")).allMatch(FULL::isLowercase);
    assertThat(List.of("A", "JOHN SMITH", "A2", "3")).allMatch(FULL::isUppercase);
    assertThat(List.of("A", "John Smith", "A2", "3")).allMatch(FULL::isTitlecase);
    assertThat(List.of("McGowan", "vederLa"))
        .noneMatch(s -> FULL.isLowercase(s) || FULL.isUppercase(s) || FULL.isTitlecase(s));
    assertThat(FULL.isCased("3")).isFalse();
  }

  @Test
  void theThreeMatchesDiffer() {
    assertThat(FULL.caselessMatch("é", "E\u0301")).isFalse();
    assertThat(FULL.canonicalCaselessMatch("é", "E\u0301")).isTrue();
    assertThat(FULL.canonicalCaselessMatch("㎒", "mhz")).isFalse();
    assertThat(FULL.compatibilityCaselessMatch("㎒", "mhz")).isTrue();
    assertThat(SIMPLE.caselessMatch("ß", "SS")).isFalse();
  }

  @Test
  void languageRulesApplyOnlyWhenNamed() {
    assertThat(FULL.toTitlecase("istanbul")).isEqualTo("Istanbul");
    assertThat(FULL.forLanguage("tr_TR").toTitlecase("istanbul ILIK")).isEqualTo("İstanbul Ilık");
    assertThat(SIMPLE.forLanguage("tr").toUppercase("iß")).isEqualTo("İß");
    assertThat(SIMPLE.toLowercase("ΟΣ")).isEqualTo("οσ");
  }
}
