package io.casemap.mail.internal.reading;

import java.util.Locale;

/**
 * Which search keys look in a text.
 *
 * @param field for {@link Scope#FIELD} the name in lower case, else ""
 * @param shown whether white space is squeezed in the text, and so must be in the search string
 */
public record Place(Scope scope, String field, boolean shown) {
  public static final Place HEADERS = new Place(Scope.HEADERS, "", false);
  public static final Place BODY = new Place(Scope.BODY, "", false);
  public static final Place SHOWN_BODY = new Place(Scope.BODY, "", true);

  /** The kinds of search key. */
  public enum Scope {
    /** SUBJECT, FROM, HEADER and the like: a value in the message's own header. */
    FIELD,
    /** TEXT alone: "Name: value" in the header of the message or of a part. */
    HEADERS,
    /** BODY and TEXT. */
    BODY
  }

  public static Place field(String name) {
    return new Place(Scope.FIELD, name.toLowerCase(Locale.ROOT), false);
  }
}
