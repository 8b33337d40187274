package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.ProfileOption;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** The settings in a casemap.properties, as James hands them to the plugin. */
  public static Map<String, String> inFile(Path file) throws IOException {
    return new PropertiesFile(new String(Files.readAllBytes(file), UTF_8)).values();
  }

  Map<String, String> all() {
    Map<String, String> all = new LinkedHashMap<>(values);
    profile.given().ifPresent(given -> all.putIfAbsent(PROFILE, given.toString()));
    return all;
  }

  /** The settings, once the plugin has read them without complaint. */
  public Map<String, String> checked() throws IOException {
    Map<String, String> all = all();
    try {
      PluginJar.bundled().check(all);
      return all;
    } catch (NotUnderstood e) {
      throw new IOException("--set: " + e.getMessage(), e);
    }
  }
}
