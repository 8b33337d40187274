package io.casemap.mail.internal.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A header block. Names and values are strings with one char for each octet. It is parsed here
 * because mime4j gives up on a header that is too large, where we go on in octets. Most searches
 * need few of the fields, so each is cut out only when it is asked for.
 */
public final class Header {
  /** A field, with its value as written. A line that is no field has the name "". */
  public record Field(String name, String value) {}

  /** Where a field lies in the block. */
  private record Span(int start, int nameEnd, int valueStart, int end) {}

  private final String block;
  private final List<Span> spans = new ArrayList<>(32);
  private final boolean truncated;
  private @Nullable List<Field> fields;

  private Header(String block, boolean truncated) {
    this.block = block;
    this.truncated = truncated;
  }

  /** Reads the whole fields in {@code block}. */
  public static Header parse(String block, boolean truncated) {
    Header header = new Header(block, truncated);
    int start = 0;
    while (start < block.length()) {
      int end = block.indexOf('\n', start);
      while (end >= 0 && end + 1 < block.length() && isBlank(block.charAt(end + 1))) {
        end = block.indexOf('\n', end + 1);
      }
      end = end < 0 ? block.length() : end;
      header.spans.add(
          span(block, start, end > start && block.charAt(end - 1) == '\r' ? end - 1 : end));
      start = end + 1;
    }
    return header;
  }

  private static Span span(String block, int start, int end) {
    int nameEnd = start;
    while (nameEnd < end && isNameCharacter(block.charAt(nameEnd))) {
      nameEnd++;
    }
    int colon = nameEnd;
    while (colon < end && isBlank(block.charAt(colon))) {
      colon++;
    }
    return colon < end && block.charAt(colon) == ':'
        ? new Span(start, nameEnd, colon + 1, end)
        : new Span(start, start, start, end);
  }

  /** Whether the block was larger than the limit, so that fields are missing. */
  public boolean truncated() {
    return truncated;
  }

  public List<Field> fields() {
    if (fields == null) {
      fields =
          spans.stream()
              .map(span -> new Field(block.substring(span.start, span.nameEnd), value(span)))
              .toList();
    }
    return fields;
  }

  private String value(Span span) {
    return block.substring(span.valueStart, span.end);
  }

  /** The values of the fields whose name is "". */
  public List<String> strayLines() {
    return written("");
  }

  private List<String> written(String name) {
    List<String> values = new ArrayList<>(0);
    for (Span span : spans) {
      if (isNamed(span, name)) {
        values.add(value(span));
      }
    }
    return values;
  }

  private boolean isNamed(Span span, String name) {
    return span.nameEnd - span.start == name.length()
        && block.regionMatches(true, span.start, name, 0, name.length());
  }

  private static boolean isNameCharacter(char c) {
    return c > ' ' && c < 0x7F && c != ':';
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  /** Removes the line ends from a value, and keeps the white space after them (RFC 5322). */
  public static String unfold(String value) {
    return value.indexOf('\n') < 0 ? value : value.replace("\r\n", "").replace("\n", "");
  }

  /** Each run of spaces, tabs and line ends becomes one space. */
  public static String squeezeSpaces(String text) {
    StringBuilder squeezed = new StringBuilder(text.length());
    boolean afterSpace = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean space = isBlank(c) || c == '\r' || c == '\n';
      if (!space || !afterSpace) {
        squeezed.append(space ? ' ' : c);
      }
      afterSpace = space;
    }
    return squeezed.toString();
  }

  public boolean hasNamedField() {
    for (Span span : spans) {
      if (span.nameEnd > span.start) {
        return true;
      }
    }
    return false;
  }

  /** The value of every field with this name, as written but trimmed. */
  public List<String> values(String name) {
    List<String> values = name.isEmpty() ? new ArrayList<>() : written(name);
    values.replaceAll(String::strip);
    return values;
  }

  /** The unfolded value of the first field with this name, or "". */
  public String first(String name) {
    for (int i = 0; i < spans.size() && !name.isEmpty(); i++) {
      if (isNamed(spans.get(i), name)) {
        return unfold(value(spans.get(i)).strip());
      }
    }
    return "";
  }
}
