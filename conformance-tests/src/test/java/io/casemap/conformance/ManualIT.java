package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualIT {
  static Stream<String> consoleExamples() {
    return Project.pages().stream()
        .flatMap(page -> Project.blocks(page, "console").stream())
        .flatMap(block -> Stream.of(block.split("(?m)^\\$ ")).skip(1));
  }

  @ParameterizedTest
  @MethodSource("consoleExamples")
  void commandsPrintWhatTheManualShows(String example) throws Exception {
    String[] commandAndOutput = example.split("\n", 2);
    Shell shell = Shell.run(commandAndOutput[0]);
    assertThat(shell.out()).isEqualTo(commandAndOutput[1]);
    assertThat(shell.errors()).isEmpty();
  }

  @Test
  void codeInTheManualIsThatOfTheExamples() {
    String java =
        Project.read("docs/examples/java/src/main/java/example/Examples.java")
            + Project.read("docs/examples/java/src/main/java/example/HelpDesk.java");
    assertThat(Project.pages().stream().flatMap(page -> Project.blocks(page, "java").stream()))
        .hasSizeGreaterThan(8)
        .allSatisfy(block -> assertThat(java).containsIgnoringWhitespaces(block));
    assertThat(Project.blocks("docs/sieve.md", "sieve"))
        .containsExactly(Project.read("docs/examples/rules.sieve"));
  }

  @Test
  void theTableOfPairsIsTrue() {
    List<List<String>> rows = Project.table("docs/collations.md", "| text");
    assertThat(rows).hasSizeGreaterThan(10);
    for (List<String> row : rows.subList(1, rows.size())) {
      for (int column = 2; column < 7; column++) {
        Collation collation = Collation.forName(rows.get(0).get(column)).orElseThrow();
        assertThat(collation.equal(unescape(row.get(0)), unescape(row.get(1))) ? "yes" : "no")
            .as("%s under %s", row, collation)
            .isEqualTo(row.get(column));
      }
    }
  }

  @Test
  void theSurprisesAreTrue() {
    Collation casemap = Collation.UNICODE_CASEMAP;
    assertThat(casemap.contains("café", "cafe") && casemap.contains("한", "하")).isTrue();
    assertThat(casemap.contains("réunion", "reunion")).isFalse();
    assertThat(List.of("Azur", "Ärger", "Bär")).isSortedAccordingTo(casemap);
  }

  private static String unescape(String text) {
    return Pattern.compile("\\\\u(\\p{XDigit}{4})")
        .matcher(text)
        .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
  }
}
