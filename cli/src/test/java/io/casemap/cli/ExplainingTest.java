package io.casemap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the commands tell people why a text did not match. */
class ExplainingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          réunion REUNION                     | octet 3.*A 2 U.00E9 .*B 3 U.0055 .*under: vnd-casemap;loose
          Straße STRASSE                      | octet 5.*under: vnd-casemap;caseless, vnd-casemap;loose
          ab abc                              | A 3 the end B 3 U.0063 .*under: none
          --comparator *loose é\u00ADa Eb     | octet 2.*A 3 U.0061 .*B 2 U.0062 .*under: none
          --comparator *loose Łódź lodz       | keys are the same. Equal under: vnd-casemap;loose
          07 7                                | under: i;ascii-numeric
          --comparator *numeric 1 2           | A: 0000000131 B: 0000000132 Equal under: none
          --comparator *numeric 012           | ^key: 000000023132
          --comparator *loose и\u0306\u00AD   | U.0439 d0 b9 U.00AD \u00AD nothing key: d0b9
          --comparator=-i;uni* é              | titlecase.*key: 45cc81
          """)
  void explain(String arguments, String ending) {
    Run run = Run.of("", ("explain " + arguments).split(" "));
    assertThat(run.out().replaceAll("\\s+", " ")).containsPattern(ending + " $");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --subject reunion                                      | 1 | --profile forgiving
          --subject reunion --profile forgiving                  | 0 | ``
          --subject absent --profile forgiving                   | 1 | ``
          --subject reunion --profile forgiving --comparator i;* | 1 | --comparator loose
          --subject reunion --profile kind                       | 2 | [standard, forgiving]
          """)
  void mailSearchSuggestsWhatIsLeftToLoosen(String arguments, int status, String advice) {
    Run run = Run.watched("Subject: Réunion\n\n", ("mail search " + arguments).split(" +"));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.errors().strip()).endsWith(advice).hasLineCount(advice.isEmpty() ? 0 : 1);
  }

  @Test
  void grepSuggestsTheLooseCollationOnlyToAPersonWhoFoundNothing() {
    assertThat(Run.watched("réunion\n", "grep", "reunion").errors())
        .hasLineCount(1)
        .contains("--comparator loose");
    assertThat(Run.watched("réunion\n", "grep", "--comparator", "*loose", "reunion"))
        .isEqualTo(new Run(0, "réunion\n", ""));
    assertThat(Run.watched("a\n", "grep", "--comparator", "*loose", "b").errors()).isEmpty();
    assertThat(Run.watched("a\n", "grep", "-v", "a").errors()).isEmpty();
    assertThat(Run.of("réunion\n", "grep", "reunion").errors()).isEmpty();
  }
}
