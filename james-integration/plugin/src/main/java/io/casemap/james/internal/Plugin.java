package io.casemap.james.internal;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.Collation;
import io.casemap.james.internal.host.JamesCheck;
import io.casemap.james.internal.settings.Settings;
import java.io.FileNotFoundException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.ex.ConfigurationException;
import org.apache.james.utils.PropertiesProvider;

/** Made once, by whichever of the plugin's entry points James loads first. */
@Singleton
public final class Plugin {
  private final Settings settings;

  @Inject
  Plugin(PropertiesProvider files) throws ConfigurationException {
    JamesCheck.requireSupported();
    settings = Settings.of(read(files));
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

  private static Map<String, String> read(PropertiesProvider files) throws ConfigurationException {
    try {
      Configuration file = files.getConfiguration("casemap");
      Map<String, String> values = new HashMap<>();
      file.getKeys()
          .forEachRemaining(key -> values.put(key, String.join(",", file.getStringArray(key))));
      return values;
    } catch (FileNotFoundException | PropertiesProvider.MissingConfigurationFile e) {
      return Map.of();
    }
  }
}
