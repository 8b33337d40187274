package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import java.time.Duration;
import java.util.List;

/**
 * What a server does for one recipient of one message. It decides nothing. Any exception fails the
 * action that was being carried out, and no other.
 */
public interface Host {
  FolderNames folderNames();

  /**
   * Creates the folder if it is missing. Returns a value that is equal for two names exactly if
   * they are one folder, since a database may ignore case or trailing spaces.
   */
  Object openFolder(String folder) throws Exception;

  /**
   * Stores one copy, with those of the flags that it can. Without a call, the recipient does not
   * get the message.
   *
   * @param confirmed whether the copy must be in its folder when this returns. Otherwise the host
   *     may leave that for later
   */
  void store(Action.Store copy, boolean confirmed) throws Exception;

  /** Sends the message on, from its envelope's sender, with these lines before its header. */
  void redirect(Action.Redirect copy, List<String> traceLines) throws Exception;

  /** Sends a new message from the null path, so that nothing answers it. */
  void reply(String address, byte[] message) throws Exception;

  /** Gives the recipient a new message, on which no script runs. */
  void notifyRecipient(byte[] message) throws Exception;

  /** Whether the server knows this as another address of the recipient. */
  boolean isAlias(String address) throws Exception;

  /**
   * Does a {@link #reply}, and then records its key for the period. Returns false, and sends
   * nothing, if the key is on record or another delivery is sending its reply.
   */
  boolean replyOnce(String address, byte[] message, String key, Duration period) throws Exception;
}
