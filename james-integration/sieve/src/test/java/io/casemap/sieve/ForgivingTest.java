package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.text.Profile;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.jsieve.CollatingFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForgivingTest {
  private static final String MESSAGE =
      """
      Subject: =?iso-8859-1?Q?Bal=C3=ADk?=
      Content-Type: text/html; charset=utf-8

      <table><td>Gr\u00FC\u00DFe</table>
      """;

  /** $ names the loose collation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          header $ :contains "subject" "BALIK"             | false | true
          header $ :is "subject" "balik"                   | false | true
          header $ :matches "subject" "BalÃ*"              | true  | true
          header $ :count "eq" "subject" "1"               | true  | true
          header :is "subject" "Balík"                     | false | false
          body $ :contains "GRUSSE"                        | false | true
          body $ :is "grusse"                              | false | true
          body $ :contains "table"                         | true  | false
          body $ :matches "*table*"                        | true  | false
          body $ :contains ""                              | true  | true
          body $ :count "eq" "1"                           | true  | true
          body $ :content "text/html" :contains "table"    | true  | true
          body :comparator "i;octet" :contains "table"     | true  | true
          """)
  void theProfileHoldsUnderOurCollations(String test, boolean standard, boolean forgiving)
      throws Exception {
    String script =
        "require [\"comparator-vnd-casemap;loose\", \"body\", \"relational\"]; if %s { discard; }"
            .formatted(test.replace("$", ":comparator \"vnd-casemap;loose\""));
    assertThat(discards(Profile.STANDARD, script)).isEqualTo(standard);
    assertThat(discards(Profile.FORGIVING, script)).isEqualTo(forgiving);
  }

  private static boolean discards(Profile profile, String script) throws Exception {
    return Scripts.discards(
        CollatingFactory.standard(profile.rules(), SieveOptions.DEFAULT),
        Scripts.utf8(script),
        new SieveMessage(MESSAGE.getBytes(ISO_8859_1), "", "a@example.org"));
  }
}
