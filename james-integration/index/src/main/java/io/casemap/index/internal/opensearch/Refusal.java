package io.casemap.index.internal.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Set;

/** An error from OpenSearch. Its message leaves out the reason, which may quote a user's text. */
final class Refusal extends IOException {
  static final int CONFLICT = 409;
  static final int BUSY = 429;

  private static final long serialVersionUID = 1;
  private static final int LONGEST_REASON = 500;
  private static final String TOO_MANY_BUCKETS = "too_many_buckets_exception";

  /** What a node that has not joined its cluster answers, or the proxy before one that is down. */
  private static final Set<Integer> UNAVAILABLE = Set.of(502, 503, 504);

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
    this.causeType = detail(reply, "caused_by", "type");
  }

  boolean hasTooManyBuckets() {
    return type.equals(TOO_MANY_BUCKETS) || causeType.equals(TOO_MANY_BUCKETS);
  }

  /** Too many buckets come with the same status, but another node would say the same. */
  boolean isNodeUnavailable() {
    return UNAVAILABLE.contains(status) && !hasTooManyBuckets();
  }

  private static String detail(JsonObject reply, String... path) {
    JsonElement value = reply.get("error");
    for (String name : path) {
      value = value instanceof JsonObject object ? object.get(name) : null;
    }
    return value instanceof JsonPrimitive text ? text.getAsString() : "";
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
