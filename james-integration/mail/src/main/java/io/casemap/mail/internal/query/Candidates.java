package io.casemap.mail.internal.query;

import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.BitSet;

/**
 * The messages of one search, each known by an index, as a host offers them to the {@link
 * Evaluator}.
 */
public interface Candidates {
  /** Takes one message and its index. */
  interface Reader {
    void read(int index, MailMessage message) throws IOException;
  }

  int size();

  /** A new set of the messages that have not turned out to be expunged or unreadable. */
  BitSet present();

  /**
   * Called before any message is read. It must settle each {@link Condition.StoredKey} for the
   * messages that the plan wants, and may settle any other key, from an index or a cache.
   */
  default void settleStored(SearchPlan plan) throws IOException {}

  /** Hands out those of the wanted messages that are present, fetched as deep as this. */
  void read(BitSet wanted, Depth depth, Reader reader) throws IOException;
}
