package io.casemap.sieve;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * What a script can ask about the user for whom it runs. Give one to a {@link SieveMessage}, or let
 * your own {@code MailAdapter} implement it. Without one, the user has only INBOX, no other script
 * and no earlier mail.
 *
 * <pre>{@code
 * SieveAccount account = new SieveAccount() {
 *   public Optional<byte[]> personalScript(String name) {
 *     return Optional.ofNullable(scripts.get(name));
 *   }
 * };
 * factory.interpret(new SieveMessage(octets, from, to, account), script);
 * }</pre>
 *
 * <p>A script's name has no slash, backslash or control character, and is neither "." nor "..".
 */
public interface SieveAccount {
  /** Tells whether mail can be filed into this folder without creating it. */
  default boolean hasFolder(String name) throws IOException {
    return name.equalsIgnoreCase("INBOX");
  }

  /** Returns the user's own script of this name, if there is one. */
  default Optional<byte[]> personalScript(String name) throws IOException {
    return Optional.empty();
  }

  /** Returns the script of this name that all users may include, if there is one. */
  default Optional<byte[]> globalScript(String name) throws IOException {
    return Optional.empty();
  }

  /**
   * For {@code duplicate}: tells whether this key was marked for this user, and has not run out.
   */
  default boolean hasSeen(String key) throws IOException {
    return false;
  }

  /**
   * Records a key of 64 hex digits for this user. It is called once the adapter's {@code
   * executeActions} has returned, or by {@link SieveMessage#markDelivered}.
   */
  default void markSeen(String key, Duration period) throws IOException {}

  /** Returns an item for {@code environment}, such as "remote-ip", in place of casemap's answer. */
  default Optional<String> environment(String item) {
    return Optional.empty();
  }
}
