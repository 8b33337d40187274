package io.casemap.settings.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.configuration2.PropertiesConfiguration;
import org.apache.commons.configuration2.convert.DefaultListDelimiterHandler;
import org.apache.commons.configuration2.ex.ConfigurationException;
import org.apache.commons.configuration2.ex.ConfigurationRuntimeException;
import org.apache.commons.configuration2.io.FileLocatorUtils;

/**
 * Reads a properties file with the library that James uses. A value is a list with commas, and a
 * key that is given again adds to it.
 */
public final class PropertyLists {
  private PropertyLists() {}

  /**
   * The items of each key, with those of included files.
   *
   * @param text the file's, with a char for each octet
   * @param fillsIn whether ${env:NAME} and the like are replaced
   */
  public static Map<String, List<String>> read(Path file, String text, boolean fillsIn)
      throws IOException {
    if (text.contains("\0")) {
      throw new IOException(file + ": is in UTF-16, or is not text; save it as UTF-8");
    }
    PropertiesConfiguration properties = new PropertiesConfiguration();
    properties.setListDelimiterHandler(new DefaultListDelimiterHandler(','));
    properties.initFileLocator(
        FileLocatorUtils.fileLocator()
            .basePath(file.toAbsolutePath().resolveSibling("").toString())
            .create());
    try {
      properties.read(new StringReader(text));
    } catch (ConfigurationException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    } catch (ConfigurationRuntimeException quotesTheValue) {
      throw new IOException(file + ": has a \\u that four hex digits do not follow");
    }
    if (!fillsIn) {
      properties.setInterpolator(null);
    }
    Map<String, List<String>> lists = new LinkedHashMap<>();
    properties.getKeys().forEachRemaining(k -> lists.put(k, List.of(properties.getStringArray(k))));
    return lists;
  }

  /** A list as James hands it out: without quotation marks, outer spaces or empty items. */
  public static List<String> tidyItems(String value) {
    return Stream.of(value.split(","))
        .map(item -> item.trim().replaceAll("^\"+|\"+\\z", "").trim())
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
