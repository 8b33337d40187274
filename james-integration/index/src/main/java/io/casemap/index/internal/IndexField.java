package io.casemap.index.internal;

import io.casemap.mail.internal.reading.TextRole;
import org.jspecify.annotations.Nullable;

/** The parts of an entry that can be searched apart. */
public enum IndexField {
  BODY(""),
  MARKUP(""),
  HEADERS(""),
  SUBJECT("subject"),
  FROM("from"),
  TO("to"),
  CC("cc"),
  BCC("bcc"),
  MESSAGE_ID("message-id");

  private final String header;

  IndexField(String header) {
    this.header = header;
  }

  /** Null for a header that is only in {@link #HEADERS}, with all the others. */
  static @Nullable IndexField of(TextRole role) {
    if (role.markup()) {
      return MARKUP;
    }
    if (role.scope() != TextRole.Scope.FIELD) {
      return role.scope() == TextRole.Scope.BODY ? BODY : HEADERS;
    }
    for (IndexField field : values()) {
      if (!field.header.isEmpty() && field.header.equals(role.field())) {
        return field;
      }
    }
    return null;
  }
}
