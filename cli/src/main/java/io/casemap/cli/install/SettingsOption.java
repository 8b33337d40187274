package io.casemap.cli.install;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that stands for the plugin's casemap.properties. */
public final class SettingsOption {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A key of casemap.properties; see docs/james.md. May be repeated.")
  private Map<String, String> values = new LinkedHashMap<>();

  /** The settings, once the plugin has read them without complaint. */
  public Map<String, String> checked() throws IOException {
    if (values.isEmpty()) {
      return values;
    }
    try (URLClassLoader plugin = JamesJars.find().loaderWithPlugin()) {
      plugin
          .loadClass("io.casemap.james.internal.Settings")
          .getMethod("of", Map.class)
          .invoke(null, values);
      return values;
    } catch (InvocationTargetException e) {
      throw new IOException(
          String.valueOf(e.getTargetException().getMessage())
              .replaceFirst("^casemap\\.properties", "--set"),
          e);
    } catch (ReflectiveOperationException e) {
      throw new IOException("the plugin's jar does not belong to this command: " + e, e);
    }
  }
}
