package io.casemap.james.internal.storage;

import io.casemap.mail.internal.mime.Deadline;
import java.io.Serial;

/** A message took too long. The text is for the client, and names the message. */
public final class TimeLimitException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  TimeLimitException(long uid, Deadline.Exceeded cause) {
    super("Stopped at UID " + uid + ": " + cause.getMessage(), cause);
  }
}
