package io.casemap.mail.internal.header;

import java.util.ArrayList;
import java.util.List;

/**
 * A header block. Names and values are strings with one char for each octet. It is parsed here
 * because mime4j gives up on a header that is too large, where we go on in octets.
 *
 * @param truncated whether the block was larger than the limit, so that fields are missing
 */
public record Header(List<Field> fields, boolean truncated) {

  /** A field, with its value as written. A line that is no field has the name "". */
  public record Field(String name, String value) {}

  /** Reads the whole fields in {@code block}. */
  public static Header parse(String block, boolean truncated) {
    List<Field> fields = new ArrayList<>();
    int start = 0;
    while (start < block.length()) {
      int end = block.indexOf('\n', start);
      while (end >= 0 && end + 1 < block.length() && isBlank(block.charAt(end + 1))) {
        end = block.indexOf('\n', end + 1);
      }
      end = end < 0 ? block.length() : end;
      fields.add(field(block, start, end > start && block.charAt(end - 1) == '\r' ? end - 1 : end));
      start = end + 1;
    }
    return new Header(fields, truncated);
  }

  private static Field field(String block, int start, int end) {
    int nameEnd = start;
    while (nameEnd < end && isNameCharacter(block.charAt(nameEnd))) {
      nameEnd++;
    }
    int colon = nameEnd;
    while (colon < end && isBlank(block.charAt(colon))) {
      colon++;
    }
    return colon < end && block.charAt(colon) == ':'
        ? new Field(block.substring(start, nameEnd), block.substring(colon + 1, end))
        : new Field("", block.substring(start, end));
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
    for (Field field : fields) {
      if (!field.name.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The value of every field with this name, as written but trimmed. */
  public List<String> values(String name) {
    List<String> values = new ArrayList<>(1);
    for (Field field : fields) {
      if (!name.isEmpty() && field.name.equalsIgnoreCase(name)) {
        values.add(field.value.strip());
      }
    }
    return values;
  }

  /** The unfolded value of the first field with this name, or "". */
  public String first(String name) {
    for (int i = 0; i < fields.size() && !name.isEmpty(); i++) {
      String other = fields.get(i).name;
      if (other.length() == name.length() && other.equalsIgnoreCase(name)) {
        return unfold(fields.get(i).value.strip());
      }
    }
    return "";
  }
}
