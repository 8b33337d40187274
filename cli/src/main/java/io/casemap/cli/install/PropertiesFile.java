package io.casemap.cli.install;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Edits a properties file and leaves every other character as it was. As in James, a value is a
 * list with commas, and a key that is given again adds to it.
 */
final class PropertiesFile {
  private static final Pattern CONTINUED = Pattern.compile("(?s).*(?<!\\\\)(\\\\\\\\)*\\\\");

  /** The key with its separator, the value as written, and the white space after it. */
  private static final Pattern PIECES =
      Pattern.compile("(?s)(\\s*[^\\s=:]+[ \t]*[=:]?[ \t]*)(.*?)(\\s*)\\z");

  /** A logical line. The key of a comment is empty. */
  private record Entry(String text, String key, String value) {
    static Entry of(String text) throws IOException {
      Properties read = new Properties();
      try {
        read.load(new StringReader(String.join("\n", linesThatCount(text))));
      } catch (IllegalArgumentException e) {
        throw new NotUnderstood("has a \\u that four hex digits do not follow");
      }
      String key = read.stringPropertyNames().stream().findFirst().orElse("");
      return new Entry(text, key, read.getProperty(key, "").trim());
    }

    List<String> items() {
      return itemsOf(value);
    }

    String writtenValue() {
      return PIECES.matcher(text).replaceFirst("$2");
    }

    Entry withWrittenValue(String written) throws IOException {
      String separator =
          PIECES.matcher(text).replaceFirst("$1").matches("(?s).*[\\s=:]") ? "" : "=";
      return of(
          PIECES
              .matcher(text)
              .replaceFirst("$1" + separator + Matcher.quoteReplacement(written) + "$3"));
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  PropertiesFile(String text) throws IOException {
    StringBuilder logical = new StringBuilder();
    for (String line : Lines.of(text)) {
      List<String> lines = linesThatCount(logical.append(line).toString());
      if (lines.isEmpty() || !CONTINUED.matcher(lines.get(lines.size() - 1)).matches()) {
        entries.add(Entry.of(logical.toString()));
        logical.setLength(0);
      }
    }
    if (!logical.isEmpty()) {
      throw new NotUnderstood("ends in a line that is continued");
    }
  }

  /** Unlike Java's own reader, James's trims each line and drops comments before it joins them. */
  private static List<String> linesThatCount(String text) {
    return text.lines().map(String::trim).filter(line -> !line.matches("(?s)|[#!].*")).toList();
  }

  /** James takes the quotation marks off each item. */
  private static List<String> itemsOf(String value) {
    return Stream.of(value.split(","))
        .map(item -> item.trim().replaceAll("^\"+|\"+\\z", "").trim())
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** None, if the text is not understood. */
  static Map<String, String> valuesIfUnderstood(String text) throws IOException {
    try {
      return new PropertiesFile(text).values();
    } catch (NotUnderstood e) {
      return Map.of();
    }
  }

  /** As the plugin gets them from James. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> !entry.key.isEmpty())
        .forEach(entry -> values.merge(entry.key, entry.value, (a, b) -> a + "," + b));
    values.replaceAll((key, value) -> String.join(",", itemsOf(value)));
    return values;
  }

  PropertiesFile set(String key, String value) throws IOException {
    if (!String.join(",", itemsOf(value.strip())).equals(values().get(key))) {
      int first = entries.stream().map(Entry::key).toList().indexOf(key);
      if (first < 0) {
        append(key + "=" + escape(value.strip()));
      } else {
        entries.set(first, entries.get(first).withWrittenValue(escape(value.strip())));
        entries.subList(first + 1, entries.size()).removeIf(entry -> entry.key.equals(key));
      }
    }
    return this;
  }

  PropertiesFile addItem(String key, String item) throws IOException {
    int last = entries.stream().map(Entry::key).toList().lastIndexOf(key);
    if (last < 0) {
      append(key + "=" + item);
    } else if (entries.stream().noneMatch(e -> e.key.equals(key) && e.items().contains(item))) {
      Entry entry = entries.get(last);
      String comma = entry.value.isEmpty() || entry.value.endsWith(",") ? "" : ",";
      entries.set(last, entry.withWrittenValue(entry.writtenValue() + comma + item));
    }
    return this;
  }

  PropertiesFile removeItem(String key, String item) throws IOException {
    String gap = "([\\s\\\\]|[#!][^\r\n]*+)*";
    String name = "(\"" + Pattern.quote(item) + "\"|" + Pattern.quote(item) + "(?![\\w.$]))";
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (entry.key.equals(key) && entry.items().equals(List.of(item))) {
        entries.remove(i);
      } else if (entry.key.equals(key) && entry.items().contains(item)) {
        String withComma = "," + gap + name + "|(?<=^\"?)" + gap + name + gap + "," + gap;
        entries.set(i, entry.withWrittenValue(entry.writtenValue().replaceAll(withComma, "")));
      }
    }
    return this;
  }

  String edited() {
    return String.join("", entries.stream().map(Entry::text).toList());
  }

  private void append(String line) throws IOException {
    String text = edited();
    String end = Lines.endIn(text);
    if (!Lines.isEnded(text)) {
      entries.add(Entry.of(entries.remove(entries.size() - 1).text + end));
    }
    entries.add(Entry.of(line + end));
  }

  /** In ASCII, which reads the same whatever the file's encoding. */
  private static String escape(String value) {
    // James's splitting of lists takes a backslash before a comma or backslash for an escape too.
    String doubled = value.replaceAll("\\\\(?=[\\\\,])", "\\\\\\\\").replace("\\", "\\\\");
    return Pattern.compile("[^ -~]")
        .matcher(doubled)
        .replaceAll(
            other ->
                String.join(
                    "",
                    other
                        .group()
                        .chars()
                        .mapToObj(c -> "\\\\u" + HexFormat.of().toHexDigits((char) c))
                        .toList()));
  }
}
