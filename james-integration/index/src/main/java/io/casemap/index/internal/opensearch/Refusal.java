package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;

/** An error from OpenSearch. Its message leaves out the reason, which may quote a user's text. */
final class Refusal extends IOException {
  static final int CONFLICT = 409;
  static final int BUSY = 429;

  /** It comes with the status of a node that is unavailable. */
  static final String TOO_MANY_BUCKETS = "too_many_buckets_exception";

  private static final long serialVersionUID = 1;
  private static final int LONGEST_REASON = 500;

  final int status;
  final String type;
  private final String reason;
  private final String causeType;

  /** {@code reply} is a whole one, or an item of a bulk reply. */
  Refusal(int status, JsonObject reply) {
    String named = detail(reply, "type");
    this.status = status;
    this.type = named.matches("[a-z_]{1,80}") ? named : "";
    this.reason = detail(reply, "reason");
    this.causeType =
        reply.get("error") instanceof JsonObject error
                && error.get("caused_by") instanceof JsonObject cause
                && cause.get("type") instanceof JsonPrimitive name
            ? name.getAsString()
            : "";
  }

  boolean causedBy(String errorType) {
    return type.equals(errorType) || causeType.equals(errorType);
  }

  private static String detail(JsonObject reply, String name) {
    JsonElement value = reply.get("error") instanceof JsonObject error ? error.get(name) : null;
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  @Override
  public String getMessage() {
    return ("OpenSearch answered " + status + " " + type).strip();
  }

  /** Only for a request that held no text of a user's. */
  IOException withReason() {
    String shown = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    return shown.isEmpty() ? this : new IOException(getMessage() + ": " + shown);
  }
}
