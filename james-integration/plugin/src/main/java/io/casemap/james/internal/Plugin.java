package io.casemap.james.internal;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.Collation;
import io.casemap.james.internal.host.JamesCheck;
import io.casemap.settings.internal.Settings;
import io.casemap.settings.internal.SettingsFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.server.core.configuration.Configuration.ConfigurationPath;

/** Made once, by whichever of the plugin's entry points James loads first. */
@Singleton
public final class Plugin {
  private final Settings settings;

  @Inject
  Plugin(FileSystem files, ConfigurationPath conf) throws IOException {
    JamesCheck.requireSupported();
    settings = read(files, conf);
    AdminLog.info(
        String.format(
            Locale.ROOT,
            "casemap %s is active: Unicode %s, default comparator %s",
            Plugin.class.getPackage().getImplementationVersion(),
            Collation.unicodeVersion(),
            settings.defaultComparator()));
  }

  public Settings settings() {
    return settings;
  }

  private static Settings read(FileSystem files, ConfigurationPath conf) throws IOException {
    try {
      Path file = files.getFile(conf.asString() + "casemap.properties").toPath();
      return SettingsFile.read(file).inServer();
    } catch (FileNotFoundException | NoSuchFileException e) {
      return Settings.of(Map.of());
    }
  }
}
