package io.casemap.james.internal.host;

import com.google.gson.JsonObject;
import org.apache.james.mailbox.MailboxSession;
import reactor.core.publisher.Mono;

/**
 * A JMAP method of ours. James has checked that its accountId and filter are those of an
 * Email/query.
 */
public interface JmapHandler {
  /** A response, whose name is the method's or "error". */
  record Reply(String name, JsonObject arguments) {}

  String name();

  /** False leaves the call to James's Email/query. */
  boolean takes(JsonObject arguments);

  /** {@code withShares} says that the client also wants other users' mailboxes. */
  Mono<Reply> answer(JsonObject arguments, MailboxSession session, boolean withShares);
}
