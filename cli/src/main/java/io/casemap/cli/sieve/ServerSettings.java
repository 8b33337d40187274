package io.casemap.cli.sieve;

import io.casemap.cli.terminal.SettingsOption;
import io.casemap.mail.internal.text.Profile;
import io.casemap.settings.internal.Settings;
import io.casemap.settings.internal.SettingsFile;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that stand for a server's casemap.properties. */
final class ServerSettings {
  private static final String GLOBAL_FOLDER = "sieve.global.folder";

  @Mixin private SettingsOption options;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description = "A server's casemap.properties. Other options win over it.")
  private @Nullable Path file;

  @Option(
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "For tests that name none, as sieve.comparator.default. Default: the profile's.")
  private @Nullable String comparator;

  @Option(
      names = "--global-scripts",
      paramLabel = "FOLDER",
      description = "Where include :global finds scripts, as sieve.global.folder.")
  private @Nullable Path globalScripts;

  /** The settings, with the folder of global scripts as this process finds it. */
  record Read(Settings settings, Optional<Path> globalScripts) {}

  Read read() throws IOException {
    Map<String, String> given = options.all();
    if (comparator != null) {
      given.put(Profile.SIEVE_COMPARATOR, comparator);
    }
    Map<String, String> all = new HashMap<>(given);
    Path home = Path.of("");
    Settings settings;
    if (file == null) {
      settings = Settings.ofOptions(given);
    } else {
      SettingsFile read = SettingsFile.read(file);
      read.values().forEach(all::putIfAbsent);
      home = given.containsKey(GLOBAL_FOLDER) ? home : read.home();
      settings = read.outsideServer(given);
    }
    all.forEach(this::requireFilledIn);
    if (globalScripts != null) {
      return new Read(settings, Optional.of(globalScripts));
    }
    Optional<Path> folder = settings.sieve().globalScripts().map(home::resolve);
    if (folder.isPresent() && !Files.isDirectory(folder.get())) {
      throw new IOException(
          GLOBAL_FOLDER + ": " + folder.get() + " is no folder; name one with --global-scripts");
    }
    return new Read(settings, folder);
  }

  /** Only the index is sure to have no say in how mail is filed. */
  private void requireFilledIn(String key, String value) {
    if (Values.isVariable(value) && !key.startsWith("index")) {
      String setting = (file == null ? "" : file + ": ") + key + "=" + value;
      throw new IllegalArgumentException(setting + " has no value here; give it one with --set");
    }
  }
}
