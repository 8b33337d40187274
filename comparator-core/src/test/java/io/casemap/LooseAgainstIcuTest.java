package io.casemap;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.RawCollationKey;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Compares the equality of vnd-casemap;loose with that of ICU's root collator at primary strength.
 * If ICU finds every text equal to its loose key, we join nothing that ICU keeps apart. If texts
 * that ICU finds equal have one loose key, we keep nothing apart that ICU joins.
 */
class LooseAgainstIcuTest {
  /** Each difference, with the characters that cause it, as written or decomposed. */
  private enum Difference {
    KANA_VOICING_COUNTS("[\u3099\u309A]"),
    RING_OF_AM_COUNTS("[\u0E4D\u0ECD]"),
    DOTLESS_I("[ı]"),
    YEH_AND_KAF("[\u06CC\u0649\u06A9\u08C9]"),
    DASHES("[[:Dash:]-[\\-]]"),
    MODIFIER_APOSTROPHE("[\u02BC]"),
    KANA_ITERATION_MARK("[\u30FD]"),
    /** ICU has contractions for these, and Arabic is often typed without them. */
    HAMZA_AND_MADDA_GO("[\u0653-\u0655]"),
    OTHER_CONTRACTIONS("[Ŀŀ\\x{105C9}\\x{105E4}]"),
    /** Case folding has made it a letter. */
    IOTA_SUBSCRIPT_COUNTS("[\u0345]"),
    /** Their decomposition starts with a space. */
    SPACING_ACCENTS(
        "[[:dt=compat:][:dt=isolated:][:dt=canonical:]&[:Sk:][‗‾﹉-﹌￣\uFC5E-\uFC63\uFE70-\uFE7E]]"),
    /** allkeys.txt overrules their compatibility decomposition. */
    DECOMPOSED_OTHERWISE("[\u0675-\u0678\uFBDD\u1D4C\u2D6F]");

    private final String characters;

    Difference(String characters) {
      this.characters = characters;
    }

    static Stream<Difference> in(String text) {
      String forms = text + Normalizer2.getNFKDInstance().normalize(text);
      return Stream.of(values())
          .filter(kind -> new UnicodeSet(kind.characters).containsSome(forms));
    }
  }

  @Test
  void everyCodePoint() {
    List<String> characters =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(c -> c < 0xD800 || c > 0xDFFF)
            .mapToObj(Character::toString)
            .toList();
    assertThat(characters).hasSize(0x110000 - 0x800);
    assertThat(differences(characters))
        .hasToString(
            "{KANA_VOICING_COUNTS=65, RING_OF_AM_COUNTS=2, DOTLESS_I=2, YEH_AND_KAF=81, DASHES=28,"
                + " MODIFIER_APOSTROPHE=2, KANA_ITERATION_MARK=1, HAMZA_AND_MADDA_GO=54,"
                + " OTHER_CONTRACTIONS=4, IOTA_SUBSCRIPT_COUNTS=111, SPACING_ACCENTS=47,"
                + " DECOMPOSED_OTHERWISE=7}");
  }

  @Test
  @EnabledIfSystemProperty(named = "text.folder", matches = ".+")
  void theWordsOfFifteenLanguages() throws IOException {
    Set<String> words = new TreeSet<>();
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("text.folder")))) {
      for (Path file : files.toList()) {
        String text = Files.readString(file);
        BreakIterator breaks = BreakIterator.getWordInstance(ULocale.ROOT);
        breaks.setText(text);
        for (int start = 0; breaks.next() != BreakIterator.DONE; start = breaks.current()) {
          words.add(text.substring(start, breaks.current()));
        }
      }
    }
    assertThat(words).hasSize(9167);
    assertThat(differences(words))
        .hasToString(
            "{KANA_VOICING_COUNTS=4, DOTLESS_I=158, YEH_AND_KAF=15, DASHES=2,"
                + " HAMZA_AND_MADDA_GO=127}");
  }

  /** Counts the texts on which the two disagree, and fails on one that no difference explains. */
  private static Map<Difference, Integer> differences(Collection<String> texts) {
    Collator icu = Collator.getInstance(ULocale.ROOT);
    icu.setStrength(Collator.PRIMARY);
    icu.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
    Map<Difference, Integer> counts = new EnumMap<>(Difference.class);
    Map<RawCollationKey, String> firstEqual = new TreeMap<>();
    for (String text : texts) {
      String key = LooseTest.keyOf(text);
      String first = firstEqual.computeIfAbsent(icu.getRawCollationKey(text, null), k -> text);
      String suspects = !icu.equals(text, key) ? text : first + text;
      if (!icu.equals(text, key) || !key.equals(LooseTest.keyOf(first))) {
        Difference kind =
            Difference.in(suspects)
                .findFirst()
                .orElseThrow(() -> new AssertionError("unexplained: " + suspects));
        counts.merge(kind, 1, Integer::sum);
      }
    }
    return counts;
  }
}
