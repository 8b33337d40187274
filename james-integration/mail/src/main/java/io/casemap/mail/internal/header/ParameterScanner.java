package io.casemap.mail.internal.header;

/**
 * Reads the pieces of a value with parameters (RFC 2045 section 5.1), and refuses nothing. mime4j's
 * parser converts 8-bit text and encoded words on its own, and is no module that jlink takes.
 */
final class ParameterScanner {
  private final String text;
  private final boolean hasComments;
  private int position;

  ParameterScanner(String text, boolean hasComments) {
    this.text = text;
    this.hasComments = hasComments;
  }

  boolean skip(char separator) {
    boolean found = position < text.length() && text.charAt(position) == separator;
    position += found ? 1 : 0;
    return found;
  }

  String token(String separators) {
    return upTo(separators, false);
  }

  String value() {
    return upTo(";", true);
  }

  /** Leaves out comments, and makes one space of the white space between two words. */
  private String upTo(String separators, boolean unquotes) {
    StringBuilder words = new StringBuilder();
    boolean spaced = false;
    while (position < text.length() && separators.indexOf(text.charAt(position)) < 0) {
      char c = text.charAt(position++);
      if (Header.isBlank(c) || c == '\n') {
        spaced = !words.isEmpty();
      } else if (c == '(' && hasComments) {
        skipComment();
      } else {
        words.append(spaced ? " " : "");
        spaced = false;
        if (c == '"' && unquotes) {
          appendQuoted(words);
        } else {
          words.append(c);
        }
      }
    }
    return words.toString();
  }

  private void skipComment() {
    for (int depth = 1; depth > 0 && position < text.length(); ) {
      char c = text.charAt(position++);
      position += c == '\\' ? 1 : 0;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
  }

  /**
   * A backslash before an ordinary character stays, since it is meant as part of a Windows path.
   */
  private void appendQuoted(StringBuilder words) {
    while (position < text.length() && !skip('"')) {
      char c = text.charAt(position++);
      if (c == '\\' && position < text.length()) {
        char escaped = text.charAt(position++);
        words.append(escaped == '"' || escaped == '\\' ? "" : "\\").append(escaped);
      } else if (c != '\\' && c != '\n') {
        words.append(c);
      }
    }
  }
}
