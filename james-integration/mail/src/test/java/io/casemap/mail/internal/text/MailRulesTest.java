package io.casemap.mail.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MailRulesTest {
  /** An index is built again when this text changes, and must be when a setting does. */
  @Test
  void theRulesHaveOneSpellingThatNamesEverySetting() {
    assertThat(Profile.FORGIVING.rules().with(MailRules.PREFIXES, "wg:, Отв aw,AW"))
        .hasToString(
            "MailRules[fallbackCharset=x-mail-windows-1252, headerOctets=1048576, mimeDepth=64,"
                + " mimeParts=10000, searchesMarkup=false, repairsCharsets=true,"
                + " prefixes=ReplyPrefixes[keys=[AW, FW, FWD, RE, WG, ОТВ]],"
                + " followsThreadIndex=true, attachments=text, repairsDates=true,"
                + " dropsGatewayTags=true, trustsInReplyTo=true]");
    assertThat(Profile.STANDARD.rules()).isEqualTo(MailRules.DEFAULT);
  }
}
