package io.casemap.sieve.internal.delivery;

import io.casemap.mail.internal.header.Header;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.List;

/**
 * Loop control for redirect (RFC 5228 section 4.2). The trail is in the header, so that it also
 * comes back from other servers.
 */
public final class RedirectTrail {
  /** Dovecot's Sieve writes the same field. */
  public static final String FIELD = "X-Sieve-Redirected-From";

  /** Below the 30 at which James's sample configuration drops a mail without a word. */
  private static final int MOST_HOPS = 25;

  private RedirectTrail() {}

  static void requireNoLoop(Incoming incoming, String target) throws IOException {
    Header header = incoming.message().header();
    List<String> trail = header.values(FIELD);
    if (target.equalsIgnoreCase(incoming.recipient())) {
      throw new ScriptException("that is the recipient's own address, so the message would loop");
    }
    for (String address : List.of(incoming.recipient(), target)) {
      if (trail.stream().anyMatch(address::equalsIgnoreCase)) {
        throw new ScriptException(address + " has redirected the message before, so it loops");
      }
    }
    if (header.values("Received").size() >= MOST_HOPS) {
      throw new ScriptException("the message has made " + MOST_HOPS + " hops, so it may loop");
    }
  }

  static List<String> nextLines(Incoming incoming) {
    return List.of(
        "Received: by " + incoming.domain() + " (Sieve redirect); " + Draft.now(),
        FIELD + ": " + incoming.recipient());
  }
}
