package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;

/** An error from OpenSearch, without its reason: that may quote a query or a message. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  final int status;
  final String type;

  /** {@code reply} is a whole one, or an item of a bulk reply. */
  Refusal(int status, JsonObject reply) {
    this(status, typeIn(reply));
  }

  private Refusal(int status, String type) {
    super(("OpenSearch answered " + status + " " + type).strip());
    this.status = status;
    this.type = type;
  }

  private static String typeIn(JsonObject reply) {
    JsonElement type = reply.get("error") instanceof JsonObject error ? error.get("type") : null;
    return type != null && type.isJsonPrimitive() && type.getAsString().matches("[a-z_]{1,80}")
        ? type.getAsString()
        : "";
  }
}
