package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A host that delivers nothing. It acts as a James with default settings, and remembers the folders
 * and replies of the messages that it was given.
 */
public final class DryRun implements Host {
  private final Set<String> folders = new HashSet<>();
  private final Set<String> replies = new HashSet<>();

  @Override
  public FolderNames folderNames() {
    return FolderNames.JAMES_DEFAULT;
  }

  @Override
  public Object openFolder(String folder) {
    return folder;
  }

  @Override
  public void store(Action.Store copy, boolean confirmed) {
    folders.add(copy.folder());
  }

  /** Whether an earlier message would have made the server create this folder. */
  public boolean hasFiledInto(String folder) {
    return folders.contains(folder);
  }

  @Override
  public void redirect(Action.Redirect copy, List<String> traceLines) {}

  @Override
  public void reply(String address, byte[] message) {}

  @Override
  public void notifyRecipient(byte[] message) {}

  @Override
  public boolean isAlias(String address) {
    return false;
  }

  @Override
  public boolean replyOnce(String address, byte[] message, String key, Duration period) {
    return replies.add(key);
  }
}
