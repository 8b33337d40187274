package io.casemap.james.internal.jmap;

import com.google.gson.JsonObject;
import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.host.JmapHandler;
import java.io.Serial;
import reactor.core.publisher.Mono;

/** A call that gets an error response (RFC 8620 section 3.6.2). */
final class MethodError extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  private final String type;

  MethodError(String type, String description) {
    super(description);
    this.type = type;
  }

  /** The response to a call that was refused. Any other failure stays one. */
  static Mono<JmapHandler.Reply> replyTo(Throwable failure) {
    if (failure instanceof LimitException limit) {
      String type = limit.mayPassLater() ? "serverUnavailable" : "unsupportedFilter";
      return Mono.just(new MethodError(type, String.valueOf(limit.getMessage())).reply());
    }
    return failure instanceof MethodError error ? Mono.just(error.reply()) : Mono.error(failure);
  }

  private JmapHandler.Reply reply() {
    JsonObject arguments = new JsonObject();
    arguments.addProperty("type", type);
    arguments.addProperty("description", getMessage());
    return new JmapHandler.Reply("error", arguments);
  }
}
