package io.casemap.cli.install;

import static io.casemap.cli.install.ServerConfiguration.OPENSEARCH;

import io.casemap.cli.install.Choices.Choice;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.settings.internal.Settings;
import io.casemap.settings.internal.SettingsFile;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What an install makes of casemap.properties.
 *
 * @param values as they will be written
 * @param chosen what the installer adds
 * @param offered what it would add with --adopt
 */
record SettingsPlan(
    Map<String, String> values, Settings settings, List<Choice> chosen, List<Choice> offered) {
  static final SettingsPlan DEFAULTS =
      new SettingsPlan(Map.of(), Settings.of(Map.of()), List.of(), List.of());

  /** Edits the file's text. Throws an IllegalArgumentException if a setting is wrong. */
  static SettingsPlan edit(
      ConfigFile file, ServerConfiguration james, Map<String, String> given, boolean chooses)
      throws IOException {
    Map<String, String> values = new HashMap<>(read(file));
    given.forEach((key, value) -> values.put(key, value.strip()));
    List<Choice> open = Choices.on(james, values);
    List<Choice> chosen = chooses ? open : List.of();
    chosen.forEach(choice -> values.put(choice.key(), choice.value()));
    Map<String, String> options = new HashMap<>(values);
    options.keySet().retainAll(given.keySet());
    Settings settings = new SettingsFile(file.path, values).outsideServer(options);

    for (String key : given.keySet()) {
      String text = new PropertiesFile(file.text).with(key, values.getOrDefault(key, ""), "");
      // A value that is only spelt differently stays as the admin wrote it.
      if (!SettingsFile.asWritten(file.path, text).values().equals(read(file))) {
        file.text = text;
      }
    }
    file.secret = !file.existed && Secrets.areIn(file.text);
    for (Choice choice : chosen) {
      file.text = new PropertiesFile(file.text).with(choice.key(), choice.value(), choice.reason());
      if (Secrets.areIn(choice.key() + "=" + choice.value())) {
        guardCopiedPassword(file, new ConfigFile(james.path(OPENSEARCH)));
      }
    }
    return new SettingsPlan(values, settings, chosen, chooses ? List.of() : open);
  }

  private static Map<String, String> read(ConfigFile file) throws IOException {
    return SettingsFile.asWritten(file.path, file.text).values();
  }

  /** James can read the file that the password is from, and nobody new must be able to. */
  private static void guardCopiedPassword(ConfigFile file, ConfigFile source) throws IOException {
    if (!file.existed || !(file.isPrivate() || source.permits(PosixFilePermission.OTHERS_READ))) {
      file.model = source.path;
      file.secret |= source.text.lines().anyMatch(line -> line.strip().startsWith("include"));
    }
  }

  private boolean mayBe(String key, String value) {
    return Values.mayBe(values.getOrDefault(key, ""), value);
  }

  boolean hasIndex() {
    return mayBe("index", "lucene") || mayBe("index", "opensearch");
  }

  boolean readsDocuments() {
    return mayBe(MailRules.ATTACHMENTS, "all");
  }
}
