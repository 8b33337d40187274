package io.casemap.james.internal.jmap;

import com.google.gson.JsonObject;
import io.casemap.james.internal.host.JmapHandler;
import java.io.Serial;

/** A call that gets an error response (RFC 8620 section 3.6.2). */
final class MethodError extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  private final String type;

  MethodError(String type, String description) {
    super(description);
    this.type = type;
  }

  JmapHandler.Reply reply() {
    JsonObject arguments = new JsonObject();
    arguments.addProperty("type", type);
    arguments.addProperty("description", getMessage());
    return new JmapHandler.Reply("error", arguments);
  }
}
