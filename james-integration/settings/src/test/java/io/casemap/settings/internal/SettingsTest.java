package io.casemap.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void theManualShowsTheDefaults() throws IOException {
    String page = Files.readString(Path.of("../../docs/james.md"));
    Map<String, String> shown = new HashMap<>();
    Pattern.compile("(?m)^(?!guice)([a-z.]+)=(.*)$")
        .matcher(page)
        .results()
        .forEach(line -> shown.put(line.group(1), line.group(2)));
    assertThat(shown).hasSizeGreaterThanOrEqualTo(20);
    assertThat(Settings.of(shown)).isEqualTo(Settings.of(Map.of()));
  }

  @Test
  void valuesAreReadAsPeopleWriteThem() {
    Settings settings =
        Settings.of(
            Map.of(
                "cache.size",
                "2 GiB ",
                "charset.fallback",
                "None",
                "comparator.default",
                "I;OCTET"));
    assertThat(settings.cacheBytes()).isEqualTo(2L << 30);
    assertThat(settings.mailRules().fallbackCharset()).isNull();
    assertThat(settings.defaultComparator()).isEqualTo(Collation.OCTET);
  }

  @Test
  void aProfileGivesDefaultsAndAKeyThatIsSetWins() {
    Settings forgiving = Settings.of(Map.of("profile", "Forgiving "));
    assertThat(forgiving.defaultComparator())
        .isEqualTo(Profile.FORGIVING.collation())
        .isEqualTo(Collation.LOOSE);
    assertThat(forgiving.mailRules()).isEqualTo(Profile.FORGIVING.rules());
    assertThat(forgiving.sieve().language().defaultComparator())
        .contains(Collation.UNICODE_CASEMAP);
    assertThat(
            Settings.of(
                Map.of(
                    "profile",
                    "forgiving",
                    "comparator.default",
                    "i;unicode-casemap",
                    "sieve.comparator.default",
                    "none",
                    "search.markup",
                    "true",
                    "charset.repair",
                    "FALSE",
                    "subject.prefixes",
                    "",
                    "thread.outlook",
                    "false",
                    "date.repair",
                    "false",
                    "subject.tags",
                    "false",
                    "thread.inreplyto",
                    "false")))
        .isEqualTo(Settings.of(Map.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "cache.size, -1",
    "sieve.comparator.default, i;ascii-numeric",
    "cache.size, 999999999999G",
    "cache.sise, 1",
    "charset.fallback, klingon",
    "comparator.default, default",
    "limit.mime.depth, 0",
    "limit.search.depth, 1M",
    "limit.header.size, ''",
    "profile, lenient",
    "search.markup, no",
    "subject.prefixes, AW[2]",
    "subject.prefixes, Weitergeleitete-Nachricht",
    "index, yes",
    "index.folder, ''",
    "index.fill.rate, -1",
    "index.sweep.interval, 0s",
    "index.sweep.interval, 5",
    "index.name, Mail",
    "index.name, *",
    "index.shards, 0",
    "index.replicas, -1",
    "index.timeout.search, 5",
    "index.truststore, no-such-file",
    "index.truststore, pom.xml",
    "index.user, james",
    "search.body, yes",
    "search.attachments, pdf",
    "search.words, 1",
    "jmap.search, true",
    "limit.document.time, 5",
    "limit.document.heap, 1M"
  })
  void aWrongSettingIsNamed(String key, String value) {
    assertThatThrownBy(() -> Settings.of(Map.of(key, value)))
        .hasMessageContainingAll("casemap.properties", key);
  }

  @ParameterizedTest
  @CsvSource({
    "index.url, ''",
    "index.url, https://james:sesame@search:9200",
    "index.url, https://james:sesame",
    "index.url, search:9200",
    "index.url, 'http://search:9200,'",
    "index.url, http://search:92000",
    "index.url, http://search/?password=sesame",
    "index.password, sesame"
  })
  void aWrongWayToOpenSearchIsNamedWithoutItsPassword(String key, String value) {
    assertThatThrownBy(() -> Settings.of(Map.of("index", "opensearch", key, value)))
        .hasMessageContaining(key)
        .hasMessageNotContaining("sesame")
        .hasNoCause();
  }

  @Test
  void theSettingsDoNotShowThePassword() {
    Settings settings =
        Settings.of(
            Map.of(
                "index", "opensearch",
                "index.url", "https://one:9200, https://two/search/",
                "index.user", "james",
                "index.password", "sesame"));
    assertThat(settings.toString())
        .contains("[https://one:9200, https://two/search/]", "james")
        .doesNotContain("sesame");
  }

  @Test
  void twoWaysToSearchBodiesConflict() {
    assertThatThrownBy(() -> Settings.of(Map.of("index", "lucene", "search.body", "index")))
        .hasMessageContainingAll("search.body=index", "index=none");
  }
}
