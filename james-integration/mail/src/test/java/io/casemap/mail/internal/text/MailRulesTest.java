package io.casemap.mail.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MailRulesTest {
  /** An index is built again when this text changes, and must be when a setting does. */
  @Test
  void theRulesHaveOneSpellingThatNamesEverySetting() {
    assertThat(Profile.FORGIVING.rules().with(MailRules.PREFIXES, "wg:, Отв aw,AW").description())
        .isEqualTo(
            "charset.fallback=x-mail-windows-1252, search.markup=false, charset.repair=true,"
                + " subject.prefixes=AW FW FWD RE WG ОТВ, thread.outlook=true,"
                + " search.attachments=text, date.repair=true, subject.tags=true,"
                + " thread.inreplyto=true, header octets 1048576, MIME depth 64, MIME parts 10000");
    assertThat(Profile.STANDARD.rules()).isEqualTo(MailRules.DEFAULT);
  }

  @Test
  void theDescriptionLeavesOutNoRule() {
    assertThat(MailRules.DEFAULT.description().split(", "))
        .hasSameSizeAs(MailRules.class.getRecordComponents());
    Map<String, String> values =
        Map.of(
            MailRules.FALLBACK,
            "none",
            MailRules.MARKUP,
            "false",
            MailRules.ATTACHMENTS,
            "all",
            MailRules.PREFIXES,
            "AW");
    for (String key : MailRules.KEYS) {
      String value = values.getOrDefault(key, "true");
      assertThat(MailRules.DEFAULT.description()).doesNotContain(key + "=" + value);
      assertThat(MailRules.DEFAULT.with(key, value).description()).contains(key + "=" + value);
    }
  }
}
