package io.casemap.james.internal.host;

import com.google.gson.JsonObject;
import java.util.function.BooleanSupplier;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.model.Mailbox;
import reactor.core.publisher.Mono;

/**
 * A JMAP method of ours. James has checked that its accountId and filter are those of an
 * Email/query.
 */
public interface JmapHandler {
  /** A response, whose name is the method's or "error". */
  record Reply(String name, JsonObject arguments) {}

  /**
   * One method call.
   *
   * @param withShares whether the client also wants other users' mailboxes
   */
  record Call(
      JsonObject arguments,
      MailboxSession session,
      boolean withShares,
      BooleanSupplier clientHasGone) {
    public boolean covers(Mailbox mailbox) {
      return withShares || mailbox.generateAssociatedPath().belongsTo(session);
    }
  }

  String name();

  /** False leaves the call to James's Email/query. */
  boolean takes(JsonObject arguments);

  Mono<Reply> answer(Call call);
}
