package io.casemap.cli.install;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plugin that this command installs. */
final class PluginJar {
  private final byte[] octets;

  PluginJar(byte[] octets) {
    this.octets = octets;
  }

  /** The one beside casemap.jar, or else the copy inside it, with which that jar does alone. */
  static PluginJar bundled() throws IOException {
    Path beside = JamesJars.location().resolve(Jars.PLUGIN);
    if (Files.exists(beside)) {
      return new PluginJar(Files.readAllBytes(beside));
    }
    try (InputStream in = PluginJar.class.getResourceAsStream(Jars.PLUGIN)) {
      if (in == null) {
        throw new IOException("this command was built without the plugin; run 'mvn package'");
      }
      return new PluginJar(in.readAllBytes());
    }
  }

  byte[] octets() {
    return octets;
  }

  /** Throws {@link NotUnderstood} with the plugin's own complaint, if it has one. */
  void check(Map<String, String> settings) throws IOException {
    // Only James knows what ${env:NAME} and the like will stand for.
    List<String> variable =
        settings.entrySet().stream()
            .filter(setting -> setting.getValue().contains("${"))
            .map(Map.Entry::getKey)
            .toList();
    Map<String, String> rest = new HashMap<>(settings);
    while (!rest.isEmpty()) {
      String complaint = complaintOf(rest);
      if (complaint.startsWith("unknown key")
          || (!complaint.isEmpty() && variable.stream().noneMatch(complaint::contains))) {
        throw new NotUnderstood(withoutSecrets(complaint, settings));
      }
      if (!rest.keySet().removeIf(key -> variable.contains(key) && complaint.contains(key))) {
        return;
      }
    }
  }

  /** Empty if there is none. */
  private String complaintOf(Map<String, String> settings) throws IOException {
    Path copy = Files.createTempFile("casemap", ".jar");
    // This command's own jar stands in for the libraries that James would bring.
    URL[] path = {
      copy.toUri().toURL(), getClass().getProtectionDomain().getCodeSource().getLocation()
    };
    try (URLClassLoader plugin = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Files.write(copy, octets);
      plugin
          .loadClass("io.casemap.james.internal.settings.Settings")
          .getMethod("of", Map.class)
          .invoke(null, settings);
      return "";
    } catch (InvocationTargetException e) {
      return String.valueOf(e.getTargetException().getMessage())
          .replaceFirst("^casemap\\.properties: ", "");
    } catch (ReflectiveOperationException e) {
      throw new IOException("the plugin's jar does not belong to this command: " + e, e);
    } finally {
      Files.delete(copy);
    }
  }

  private static String withoutSecrets(String message, Map<String, String> settings) {
    String hidden = message;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      String line = setting.getKey() + "=" + setting.getValue();
      String safe = Secrets.hide(line);
      if (!safe.equals(line)) {
        hidden = hidden.replace(line, safe).replace(setting.getValue().strip(), "********");
      }
    }
    return hidden;
  }
}
