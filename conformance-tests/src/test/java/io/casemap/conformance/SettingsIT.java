package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SettingsIT {
  static final String TUNED =
      "comparator.default=vnd-casemap;caseless\ncharset.fallback=koi8-r\nsearch.body=index\ncache.size=4K\nlimit.search.keys=9";

  @Test
  void settingsChangeTheAnswers() throws Exception {
    String koi8 =
        new String("Subject: счёт\r\n\r\ntext\r\n".getBytes(Charset.forName("KOI8-R")), ISO_8859_1);
    String wide =
        Messages.octets("Content-Type: text/plain; charset=utf-8\r\n\r\nＩｎｖｏｉｃｅ text\r\n");
    try (Imap imap =
        new Imap(James.withSettings(TUNED))
            .with(List.of(Messages.withSubject("Straße"), koi8, wide))) {
      assertThat(imap.answer("COMPARATOR default")).isEqualTo("* COMPARATOR vnd-casemap;caseless");
      assertThat(imap.numbers("SEARCH OR SUBJECT STRASSE SUBJECT \"СЧЁТ\"")).containsExactly(1, 2);
      assertThat(imap.numbers("SEARCH BODY TEXT")).containsExactly(2, 3);
      assertThat(imap.numbers("SEARCH BODY invoice"))
          .as("James's index knows no full-width letters")
          .isEmpty();
      assertThat(imap.status("SEARCH" + " ALL".repeat(10))).contains("limit.search.keys, 9");
    }
  }

  @Test
  void aWrongValueStopsStartUpAndNamesItsKey() throws Exception {
    James james = new James(new JamesSetup().withPlugin("comparator.default=i;ascii-numeric"));
    assertThat(james.process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    assertThat(james.process.exitValue()).isNotZero();
    assertThat(james.log())
        .contains("casemap.properties: comparator.default=i;ascii-numeric is wrong");
  }
}
