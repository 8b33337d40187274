package io.casemap.james.internal.admission;

import java.io.Serial;

/** A search was refused or ended at a limit. The text is for the client, and holds none of its. */
public final class LimitException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  private final boolean mayPassLater;

  private LimitException(String why, boolean mayPassLater) {
    super(why);
    this.mayPassLater = mayPassLater;
  }

  /** The search itself asks for too much. */
  public static LimitException tooLarge(String why) {
    return new LimitException(why, false);
  }

  /** The user's other searches, the server or the storage stand in the way. */
  public static LimitException notNow(String why) {
    return new LimitException(why, true);
  }

  public boolean mayPassLater() {
    return mayPassLater;
  }
}
