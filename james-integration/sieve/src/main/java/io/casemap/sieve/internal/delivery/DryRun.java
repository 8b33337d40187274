package io.casemap.sieve.internal.delivery;

import java.time.Duration;
import java.util.List;

/** Stands for a James as it is shipped, which has seen no other mail. It delivers nothing. */
public final class DryRun implements Host {
  @Override
  public FolderNames folderNames() {
    return FolderNames.JAMES_DEFAULT;
  }

  @Override
  public Object openFolder(String folder) {
    return folder;
  }

  @Override
  public void store(String folder, List<String> flags) {}

  @Override
  public void redirect(String address, List<String> traceLines) {}

  @Override
  public void reply(String address, byte[] message) {}

  @Override
  public void notifyRecipient(byte[] message) {}

  @Override
  public boolean isAlias(String address) {
    return false;
  }

  @Override
  public boolean claimReply(String key, Duration period) {
    return true;
  }
}
