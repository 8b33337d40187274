package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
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
  void manageSieveOffersNoTlsWithoutACertificate() throws Exception {
    try (ManageSieve sieve = new ManageSieve(James.withSettings(TUNED))) {
      assertThat(sieve.greeting).doesNotContain("\"STARTTLS\"");
      assertThat(sieve.status("STARTTLS")).startsWith("NO");
    }
  }

  @Test
  @Tag("slow")
  void theForgivingProfileHoldsInImapAndAtDelivery() throws Exception {
    James james = James.withSettings("profile=forgiving\nsubject.prefixes=AW, Відп");
    String html = "Content-Type: text/html; charset=utf-8\r\n\r\n<table>Gr\u00FC\u00DFe\r\n";
    List<String> messages =
        List.of(
            Messages.withSubject("Réunion"),
            Messages.withSubject("ВІДП: AW: reunion"),
            Messages.withSubject("SV: reunion"),
            html);
    try (Imap imap = new Imap(james).with(messages)) {
      assertThat(imap.answer("COMPARATOR")).isEqualTo("* COMPARATOR vnd-casemap;loose");
      assertThat(imap.numbers("SEARCH SUBJECT REUNION")).containsExactly(1, 2, 3);
      assertThat(imap.numbers("SEARCH BODY GRUSSE NOT BODY table")).containsExactly(4);
      assertThat(imap.answer("THREAD ORDEREDSUBJECT UTF-8 1:3")).isEqualTo("* THREAD (1 2)(3)");
      imap.ok("COMPARATOR i;unicode-casemap");
      assertThat(imap.numbers("SEARCH SUBJECT REUNION")).containsExactly(2, 3);
      assertThat(imap.answer("THREAD ORDEREDSUBJECT UTF-8 1:3")).isEqualTo("* THREAD (1)(2)(3)");
    }
    PostOffice office = new PostOffice(james);
    String user =
        office.userWith(
            """
            require "comparator-vnd-casemap;loose";
            if body :comparator "vnd-casemap;loose" :contains "table" { fileinto "Markup"; }
            elsif body :comparator "vnd-casemap;loose" :contains "grusse" { fileinto "Text"; }
            """);
    office.send("ann@example.org", html, user);
    assertThat(office.places(user, "ALL")).containsExactly("Text");
  }

  @Test
  @Tag("slow")
  void aWrongValueStopsStartUpAndNamesItsKey() throws Exception {
    James james = new James(new JamesSetup().withPlugin("comparator.default=i;ascii-numeric"));
    assertThat(james.process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    assertThat(james.process.exitValue()).isNotZero();
    assertThat(james.log())
        .contains("casemap.properties: comparator.default=i;ascii-numeric is wrong");
  }
}
