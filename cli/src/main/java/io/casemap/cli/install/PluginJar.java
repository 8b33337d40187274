package io.casemap.cli.install;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plugin that this command installs. */
final class PluginJar {
  private final byte[] octets;
  private @Nullable ClassLoader classes;

  PluginJar(byte[] octets) {
    this.octets = octets;
  }

  /** The plugin beside casemap.jar, or else the copy that is packed inside casemap.jar. */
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

  /**
   * What shapes an index under these settings. An index of another format is not used. Empty if the
   * plugin cannot tell, because a value is wrong or is a variable.
   */
  Optional<String> indexFormat(Map<String, String> values) throws IOException {
    Map<String, String> relevant = new HashMap<>(values);
    relevant.keySet().removeIf(key -> key.startsWith("index"));
    try {
      Object settings = read(relevant);
      Object format =
          classes()
              .loadClass("io.casemap.index.internal.IndexFormat")
              .getConstructors()[0]
              .newInstance(get(settings, "defaultComparator"), get(settings, "mailRules"));
      return Optional.of(get(format, "description").toString());
    } catch (InvocationTargetException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw foreign(e);
    }
  }

  /** The plugin's error message for these settings, or "" if it accepts them. */
  private String complaintOf(Map<String, String> settings) throws IOException {
    try {
      read(settings);
      return "";
    } catch (InvocationTargetException e) {
      return String.valueOf(e.getTargetException().getMessage())
          .replaceFirst("^casemap\\.properties: ", "");
    } catch (ReflectiveOperationException e) {
      throw foreign(e);
    }
  }

  private Object read(Map<String, String> values) throws IOException, ReflectiveOperationException {
    return classes()
        .loadClass("io.casemap.james.internal.settings.Settings")
        .getMethod("of", Map.class)
        .invoke(null, values);
  }

  private ClassLoader classes() throws IOException {
    if (classes == null) {
      classes = new InMemoryJar(octets);
    }
    return classes;
  }

  private static Object get(Object from, String accessor) throws ReflectiveOperationException {
    return from.getClass().getMethod(accessor).invoke(from);
  }

  private static IOException foreign(ReflectiveOperationException e) {
    return new IOException("the plugin's jar does not belong to this command: " + e, e);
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
