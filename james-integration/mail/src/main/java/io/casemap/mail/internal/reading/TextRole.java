package io.casemap.mail.internal.reading;

import java.util.Locale;

/**
 * Which search keys look in a text.
 *
 * @param field for {@link Scope#FIELD} the name in lower case, else ""
 * @param shown whether white space is squeezed in the text, and so must be in the search string
 */
public record TextRole(Scope scope, String field, boolean shown) {
  public static final TextRole HEADERS = new TextRole(Scope.HEADERS, "", false);
  public static final TextRole BODY = new TextRole(Scope.BODY, "", false);
  public static final TextRole SHOWN_BODY = new TextRole(Scope.BODY, "", true);

  /** The kinds of search key. */
  public enum Scope {
    /** SUBJECT, FROM, HEADER and the like: a value in the message's own header. */
    FIELD,
    /** TEXT alone: "Name: value" in the header of the message or of a part. */
    HEADERS,
    /** BODY and TEXT. */
    BODY
  }

  public static TextRole field(String name) {
    return new TextRole(Scope.FIELD, name.toLowerCase(Locale.ROOT), false);
  }
}
