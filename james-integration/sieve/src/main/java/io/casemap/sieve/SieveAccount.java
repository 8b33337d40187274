package io.casemap.sieve;

import java.io.IOException;
import java.util.Optional;

/**
 * What {@code mailboxexists} and {@code include} ask about the user whose script runs. Give one to
 * a {@link SieveMessage}, or let your own {@code MailAdapter} implement it. Without one, the user
 * has only INBOX and no other script.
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
}
