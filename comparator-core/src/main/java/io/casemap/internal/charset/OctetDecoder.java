package io.casemap.internal.charset;

/** A charset's decoder as a machine that takes one octet at a time. It serves one text. */
interface OctetDecoder {
  /** Takes an unsigned octet and appends what it completes. Returns false if it is invalid here. */
  boolean accept(int octet, StringBuilder out);

  /** Ends the text. Returns false if it ends inside a character. */
  default boolean finish(StringBuilder out) {
    return true;
  }

  /** Appends a char that a table gave, unless it is the table's mark for a gap. */
  static boolean appendIfMapped(char c, StringBuilder out) {
    if (c == '\uFFFD') {
      return false;
    }
    out.append(c);
    return true;
  }
}
