package io.casemap.cli.install;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Changes all files or none. Each new content is first written beside its file; then come the
 * renames, which a running James does not notice and which can be taken back.
 */
final class Transaction {
  private interface Step {
    void run() throws IOException;
  }

  private final List<Step> preparations = new ArrayList<>();
  private final List<Step> renames = new ArrayList<>();
  private final Deque<Step> undo = new ArrayDeque<>();
  private final List<Path> temporary = new ArrayList<>();

  void createDirectory(Path directory, Path like) {
    preparations.add(
        () -> {
          Files.createDirectory(directory);
          undo.push(() -> Files.delete(directory));
          copyAccess(like, directory, false);
        });
  }

  /** The file gets the owner and mode of {@code like}; if it is secret, only its owner may read. */
  void write(Path file, byte[] octets, Path like, boolean secret) {
    preparations.add(
        () -> {
          Path staged = temporaryBeside(file);
          try (FileChannel out = FileChannel.open(staged, StandardOpenOption.WRITE)) {
            for (ByteBuffer rest = ByteBuffer.wrap(octets); rest.hasRemaining(); ) {
              out.write(rest);
            }
            out.force(true);
          }
          copyAccess(like, staged, secret);
          Step restore = restorer(file);
          renames.add(
              () -> {
                Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE);
                undo.push(restore);
              });
        });
  }

  void delete(Path file) {
    preparations.add(
        () -> {
          Step restore = restorer(file);
          renames.add(
              () -> {
                Files.delete(file);
                undo.push(restore);
              });
        });
  }

  void commit() throws IOException {
    try {
      for (Step step : preparations) {
        step.run();
      }
      for (Step step : renames) {
        step.run();
      }
    } catch (IOException e) {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
      throw e;
    }
    for (Path file : temporary) {
      Files.deleteIfExists(file);
    }
  }

  private Step restorer(Path file) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return () -> Files.delete(file);
    }
    Path copy = temporaryBeside(file);
    Files.copy(
        file,
        copy,
        StandardCopyOption.REPLACE_EXISTING,
        StandardCopyOption.COPY_ATTRIBUTES,
        LinkOption.NOFOLLOW_LINKS);
    return () -> Files.move(copy, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private Path temporaryBeside(Path file) throws IOException {
    try {
      Path made = Files.createTempFile(file.resolveSibling("."), ".casemap", ".tmp");
      temporary.add(made);
      undo.push(() -> Files.deleteIfExists(made));
      return made;
    } catch (FileSystemException e) {
      throw new IOException(file + ": cannot be written: " + Terminal.reason(e), e);
    }
  }

  private static void copyAccess(Path from, Path to, boolean secret) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes model = Files.readAttributes(from, PosixFileAttributes.class);
    try {
      if (!view.getOwner().equals(model.owner())) {
        view.setOwner(model.owner());
      }
      if (!view.readAttributes().group().equals(model.group())) {
        view.setGroup(model.group());
      }
    } catch (FileSystemException e) {
      throw new IOException(
          from
              + ": belongs to "
              + model.owner()
              + ":"
              + model.group()
              + "; run as that user or as root",
          e);
    }
    Set<PosixFilePermission> owners =
        EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
    view.setPermissions(secret ? owners : model.permissions());
  }
}
