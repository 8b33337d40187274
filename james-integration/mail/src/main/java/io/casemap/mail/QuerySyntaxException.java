package io.casemap.mail;

import java.io.Serial;

/**
 * A query that cannot be parsed. The message says what is wrong, and at which character.
 *
 * <pre>{@code
 * try {
 *   Query.parse(typed);
 * } catch (QuerySyntaxException e) {
 *   box.placeCursor(e.index());
 * }
 * }</pre>
 */
public final class QuerySyntaxException extends IllegalArgumentException {
  @Serial private static final long serialVersionUID = 1;

  /** See {@link #index()}. */
  private final int index;

  /** Makes one for the fault at this index. */
  public QuerySyntaxException(String fault, int index) {
    super("at character " + (index + 1) + " of the query: " + fault);
    this.index = index;
  }

  /** Returns the index of the char at which the fault starts, from zero. */
  public int index() {
    return index;
  }
}
