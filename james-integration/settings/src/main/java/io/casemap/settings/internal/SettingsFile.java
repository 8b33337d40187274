package io.casemap.settings.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A casemap.properties that has been read, but not yet checked. */
public record SettingsFile(Path path, Map<String, String> values) {
  /** The byte-order mark of UTF-8, with a char for each octet. */
  private static final String MARK = "\u00EF\u00BB\u00BF";

  /** Fills in ${env:NAME} and the like from this process. */
  public static SettingsFile read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": is not a file");
    }
    return of(path, Files.readString(path, ISO_8859_1), true);
  }

  /** Leaves variables as they are. The text has a char for each octet. */
  public static SettingsFile asWritten(Path path, String text) throws IOException {
    return of(path, text, false);
  }

  private static SettingsFile of(Path path, String text, boolean fillsIn) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    PropertyLists.read(path, text.replaceFirst("^" + MARK, ""), fillsIn)
        .forEach((key, items) -> values.put(asUtf8(key), asUtf8(joined(key, items))));
    return new SettingsFile(path, values);
  }

  /** A password keeps its spaces and commas, and any quotation mark that does not enclose it. */
  private static String joined(String key, List<String> items) {
    String value = String.join(",", items);
    return Values.isPassword(key)
        ? value.replaceFirst("^\"(.*)\"$", "$1")
        : String.join(",", PropertyLists.tidyItems(value));
  }

  /** A properties file is ISO-8859-1 by definition, and an admin's editor writes UTF-8. */
  private static String asUtf8(String value) {
    byte[] octets = value.getBytes(ISO_8859_1);
    return Text.isPlainlyUtf8(octets) && value.equals(new String(octets, ISO_8859_1))
        ? new String(octets, UTF_8)
        : value;
  }

  /** Where relative paths start: James's working directory if the file is in conf/, else ours. */
  public Path home() {
    Path folder = path.toAbsolutePath().normalize().resolveSibling("");
    return folder.endsWith("conf") ? folder.resolveSibling("") : Path.of("");
  }

  /** The settings for the server that runs in this process. */
  public Settings inServer() {
    return Settings.take(new UnreadKeys(values, key -> path.toString(), true));
  }

  /**
   * The settings as far as another process can tell them, with those of its command line on top. A
   * variable counts as the default, and so does a trust store that only the server can read.
   */
  public Settings outsideServer(Map<String, String> given) {
    Map<String, String> all = new HashMap<>(values);
    all.putAll(given);
    all.computeIfPresent(
        OpenSearchKeys.TRUST_STORE,
        (key, name) -> {
          Path store = home().resolve(name.strip());
          return Files.isRegularFile(store) && Files.isReadable(store) ? store.toString() : "";
        });
    return Settings.take(
        new UnreadKeys(
            all, key -> given.containsKey(key) ? Settings.COMMAND_LINE : path.toString(), false));
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
