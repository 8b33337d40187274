package io.casemap.cli.mail;

import io.casemap.cli.terminal.ProfileOption;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the mail commands read mail. */
final class RulesOption {
  @Mixin private ProfileOption profile;

  @Option(
      names = "--fallback-charset",
      paramLabel = "LABEL",
      description = "For unlabelled 8-bit text that is not UTF-8 (default: windows-1252), or none.")
  private String fallback = MailRules.DEFAULT_FALLBACK;

  Profile profile() {
    return profile.profile();
  }

  MailRules rules() {
    return profile().rules().with(MailRules.FALLBACK, fallback);
  }
}
