package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** A header field in a run. Each way of reading it is worked out once, however many tests ask. */
public final class Field {
  /** A way of reading a field. It is known by its identity, so it should be a constant. */
  public interface View<T> {
    T of(Field field, MailMessage message) throws IOException;
  }

  private final Header.Field written;
  private final MailMessage message;
  private final Map<View<?>, Object> views = new HashMap<>(4);

  Field(Header.Field written, MailMessage message) {
    this.written = written;
    this.message = message;
  }

  Header.Field written() {
    return written;
  }

  public String name() {
    return written.name();
  }

  /** As it is written but trimmed, with one char for each octet. */
  public String value() {
    return written.value().strip();
  }

  public <T> T as(View<T> view) throws IOException {

    @SuppressWarnings("unchecked") // Each view is stored with its own result.
    T result = (T) views.get(view);
    if (result == null) {
      result = view.of(this, message);
      views.put(view, result);
    }
    return result;
  }
}
