package io.casemap.cli.install;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Locks a folder, so that a second run does not delete this one's temporary files. If the process
 * is killed, the system frees the lock and the next run removes the lock file.
 */
final class FolderLock implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;

  FolderLock(Path folder) throws IOException {
    file = folder.resolve(".casemap0.tmp");
    try {
      channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw StagedFiles.failure(Files.exists(file) ? file : folder, e);
    }
    if (isHeldByAnother()) {
      channel.close();
      throw new IOException(folder + ": another casemap is changing it; try again when that ends");
    }
    file.toFile().deleteOnExit();
  }

  private boolean isHeldByAnother() {
    try {
      return channel.tryLock() == null;
    } catch (IOException noLocksOnThisFileSystem) {
      return false;
    }
  }

  boolean isKeptIn(Path other) throws IOException {
    return Files.exists(other) && Files.isSameFile(file, other);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    }
  }
}
