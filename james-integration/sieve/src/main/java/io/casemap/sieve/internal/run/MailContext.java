package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The message that a script runs on, and what its host knows about it. */
public interface MailContext {
  MailMessage message();

  /** False if the host only gives the header. */
  default boolean hasOctets() {
    return true;
  }

  default long size() throws IOException {
    return message().source().size();
  }

  /** The addresses of a part of the envelope, such as "from". The null path is "". */
  List<String> envelope(String part);

  SieveAccount account();

  /** What the host's own spam filter said of the message, in the form of X-Spam-Status. */
  default Optional<String> spamStatus() {
    return Optional.empty();
  }

  /** Answers a body :contains without a comparator, for a host that gives no octets. */
  default boolean bodyContains(String transform, List<String> types, String key) {
    throw new ScriptException("this host cannot search a body");
  }

  /** Hears of each action as the run takes it. */
  default void taken(Action action, Run run) {}
}
