package io.casemap.cli.install;

import io.casemap.settings.internal.PropertyLists;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.PropertiesConfiguration.PropertiesReader;
import org.apache.commons.configuration2.ex.ConfigurationRuntimeException;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Edits a properties file and leaves every other character as it was. James's library tells where
 * each key lies. Its layout class would rewrite the admin's other lines: it joins continued ones,
 * and changes their spaces and escapes.
 */
final class PropertiesFile {
  /** The key with its separator, the value as written, and the white space after it. */
  private static final Pattern PIECES =
      Pattern.compile("(?s)(\\s*[^\\s=:]+[ \t]*[=:]?[ \t]*)(.*?)(\\s*)\\z");

  /** A logical line. The key of a comment is empty. */
  private record Entry(String text, String key, List<String> items) {
    String writtenValue() {
      return PIECES.matcher(text).replaceFirst("$2");
    }

    String withValue(String written) {
      String separator =
          PIECES.matcher(text).replaceFirst("$1").matches("(?s).*[\\s=:]") ? "" : "=";
      return PIECES
          .matcher(text)
          .replaceFirst("$1" + separator + Matcher.quoteReplacement(written) + "$3");
    }
  }

  private final String text;
  private final List<Entry> entries = new ArrayList<>();

  PropertiesFile(String text) throws IOException {
    this.text = text;
    if (text.contains("\0")) {
      throw new NotUnderstood("is in an encoding that James does not read");
    }
    List<String> lines = Lines.of(text);
    try (PropertiesReader reader = new PropertiesReader(new StringReader(text))) {
      for (int at = 0; at < lines.size(); ) {
        if (lines.get(at).trim().matches("(?s)|[#!].*")) {
          entries.add(new Entry(lines.get(at++), "", List.of()));
        } else if (reader.nextProperty()) {
          String written = String.join("", lines.subList(at, reader.getLineNumber()));
          List<String> items = PropertyLists.tidyItems(reader.getPropertyValue());
          entries.add(new Entry(written, reader.getPropertyName(), items));
          at = reader.getLineNumber();
        } else {
          throw new NotUnderstood("ends in a line that is continued");
        }
      }
    } catch (ConfigurationRuntimeException e) {
      throw new NotUnderstood("has a \\u that four hex digits do not follow");
    }
  }

  /** The text with this as the key's only value. A new key gets the comment, unless it is empty. */
  String with(String key, String value, String comment) {
    String listed = value.strip().replace("\\", "\\\\");
    // In ASCII, which reads the same whatever the file's encoding.
    String written =
        StringEscapeUtils.escapeJava(Values.isPassword(key) ? listed.replace(",", "\\,") : listed);
    int first = keys().indexOf(key);
    if (first < 0) {
      String above = "# " + comment.replaceAll("[^ -~]", "?") + Lines.endIn(text);
      return withLine((comment.isEmpty() ? "" : above) + key + "=" + written);
    }
    return edited(key, (at, entry) -> at == first ? entry.withValue(written) : "");
  }

  String withItem(String key, String item) {
    int last = keys().lastIndexOf(key);
    if (last < 0) {
      return withLine(key + "=" + item);
    }
    if (entries.stream().anyMatch(entry -> entry.key.equals(key) && entry.items.contains(item))) {
      return text;
    }
    String old = entries.get(last).writtenValue();
    String longer = old + (old.isEmpty() || old.endsWith(",") ? "" : ",") + item;
    return edited(key, (at, entry) -> at == last ? entry.withValue(longer) : entry.text);
  }

  String withoutItem(String key, String item) {
    String gap = "([\\s\\\\]|[#!][^\r\n]*+)*";
    String name = "(\"" + Pattern.quote(item) + "\"|" + Pattern.quote(item) + "(?![\\w.$]))";
    String withComma = "," + gap + name + "|(?<=^\"?)" + gap + name + gap + "," + gap;
    return edited(
        key,
        (at, entry) ->
            entry.items.equals(List.of(item))
                ? ""
                : entry.items.contains(item)
                    ? entry.withValue(entry.writtenValue().replaceAll(withComma, ""))
                    : entry.text);
  }

  private List<String> keys() {
    return entries.stream().map(Entry::key).toList();
  }

  /** The edit gets each entry of the key, with its position, and gives its new text. */
  private String edited(String key, BiFunction<Integer, Entry, String> edit) {
    StringBuilder edited = new StringBuilder();
    for (int at = 0; at < entries.size(); at++) {
      Entry entry = entries.get(at);
      edited.append(entry.key.equals(key) ? edit.apply(at, entry) : entry.text);
    }
    return edited.toString();
  }

  private String withLine(String line) {
    String end = Lines.endIn(text);
    return text + (Lines.isEnded(text) ? "" : end) + line + end;
  }
}
