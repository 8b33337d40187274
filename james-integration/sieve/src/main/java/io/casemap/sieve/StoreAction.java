package io.casemap.sieve;

import java.util.List;
import org.apache.jsieve.mail.Action;

/**
 * An {@code ActionKeep} or {@code ActionFileInto} that has flags (RFC 5232) or {@code :create} (RFC
 * 5490). Those with neither are of jSieve's own classes.
 *
 * <pre>{@code
 * List<String> flags = action instanceof StoreAction store ? store.getFlags() : List.of();
 * }</pre>
 *
 * <p>If several actions name one folder, store one copy, with the flags of the last.
 */
public interface StoreAction extends Action {
  /** Returns valid IMAP flags, each once. System flags are spelled as in {@code \Seen}. */
  List<String> getFlags();

  /** Tells whether the script asks for the folder to be created if it is missing. */
  boolean createsFolder();
}
