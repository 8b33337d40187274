package io.casemap.casing;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.TableFile;
import io.casemap.internal.casing.Decomposer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs Unicode's NormalizationTest.txt from the folder that -Ducd.folder names. */
@EnabledIfSystemProperty(named = "ucd.folder", matches = ".+")
class NormalizationConformanceTest {
  @Test
  void decompositionsAreUnicodes() throws IOException {
    BitSet listed = new BitSet();
    int cases = 0;
    for (String line :
        Files.readAllLines(Path.of(System.getProperty("ucd.folder"), "NormalizationTest.txt"))) {
      if (line.matches("^[0-9A-F].*")) {
        List<String> columns =
            Stream.of(line.split(";"))
                .limit(5)
                .map(TableFile::numbers)
                .map(c -> new String(c, 0, c.length))
                .toList();
        for (int i = 0; i < 5; i++) {
          assertThat(Decomposer.nfd(columns.get(i))).as(line).isEqualTo(columns.get(i < 3 ? 2 : 4));
          assertThat(Decomposer.nfkd(columns.get(i))).as(line).isEqualTo(columns.get(4));
        }
        if (columns.get(0).codePoints().count() == 1) {
          listed.set(columns.get(0).codePointAt(0));
        }
        cases++;
      }
    }
    assertThat(cases).isGreaterThan(19_000);
    assertThat(
            IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(c -> !listed.get(c))
                .mapToObj(Character::toString)
                .filter(text -> !Decomposer.nfkd(text).equals(text)))
        .isEmpty();
  }
}
