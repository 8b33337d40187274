package io.casemap.mail.internal.reading;

import java.util.Locale;

/**
 * Which search keys look in a text.
 *
 * @param field for {@link Scope#FIELD} the name in lower case, else ""
 * @param shown whether white space is squeezed in the text, and so must be in the search string
 * @param markup whether it is the source of HTML
 */
public record TextRole(Scope scope, String field, boolean shown, boolean markup) {
  public static final TextRole HEADERS = new TextRole(Scope.HEADERS, "", false, false);
  public static final TextRole BODY = new TextRole(Scope.BODY, "", false, false);
  public static final TextRole SHOWN_BODY = new TextRole(Scope.BODY, "", true, false);
  public static final TextRole MARKUP = new TextRole(Scope.BODY, "", false, true);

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
    return new TextRole(Scope.FIELD, name.toLowerCase(Locale.ROOT), false, false);
  }
}
