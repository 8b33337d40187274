package io.casemap.cli.terminal;

import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.settings.internal.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that stand for the plugin's casemap.properties. */
public final class SettingsOption {
  private static final String PROFILE = "profile";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A key of casemap.properties; see docs/james.md. May be repeated.")
  private Map<String, String> values = new LinkedHashMap<>();

  @Mixin private ProfileOption profile;

  /** The profile's rules, for showing a message as the server reads it. */
  public MailRules rules() {
    return Profile.named(all().getOrDefault(PROFILE, "standard").strip()).rules();
  }

  public Map<String, String> all() {
    Map<String, String> all = new LinkedHashMap<>(values);
    profile.given().ifPresent(given -> all.putIfAbsent(PROFILE, given.toString()));
    return all;
  }

  /** The same, once they have been read without complaint. */
  public Map<String, String> checked() {
    Settings.ofOptions(all());
    return all();
  }
}
