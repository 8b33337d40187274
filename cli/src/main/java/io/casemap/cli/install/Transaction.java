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
 * renames, in the order in which they were asked for. A running James does not notice them, and
 * they can be taken back. A process that is killed leaves each file whole, as it was or as it was
 * to be, and some temporary files.
 */
final class Transaction {
  interface Step {
    void run() throws IOException;
  }

  /** A step, with the file that its failure is to name. */
  private record FileStep(Path file, String verb, Step step) {
    void run() throws IOException {
      try {
        step.run();
      } catch (IOException e) {
        throw failure(file, verb, e);
      }
    }
  }

  private static final String WRITTEN = "written";
  private static final String REMOVED = "removed";

  private final List<FileStep> preparations = new ArrayList<>();
  private final List<FileStep> renames = new ArrayList<>();
  private final Deque<FileStep> undo = new ArrayDeque<>();
  private final List<Path> temporary = new ArrayList<>();

  /** Whether a transaction, of this release or an earlier one, gives its files such a name. */
  static boolean isTemporary(String name) {
    return name.matches("\\.casemap\\d+\\.tmp");
  }

  static IOException failure(Path file, String verb, IOException cause) {
    String reason =
        cause instanceof FileSystemException onDisk ? Terminal.reason(onDisk) : cause.getMessage();
    return new IOException(file + ": cannot be " + verb + ": " + reason + ".", cause);
  }

  void createDirectory(Path directory, Path like) {
    prepare(
        directory,
        WRITTEN,
        () -> {
          Path staged = temporaryBeside(directory);
          Files.delete(staged);
          Files.createDirectory(staged);
          copyAccess(like, staged, false);
          rename(directory, WRITTEN, () -> move(staged, directory), () -> Files.delete(directory));
        });
  }

  /** The file gets the owner and mode of {@code like}; if it is secret, only its owner may read. */
  void write(Path file, byte[] octets, Path like, boolean secret) {
    prepare(
        file,
        WRITTEN,
        () -> {
          Path staged = temporaryBeside(file);
          try (FileChannel out = FileChannel.open(staged, StandardOpenOption.WRITE)) {
            for (ByteBuffer rest = ByteBuffer.wrap(octets); rest.hasRemaining(); ) {
              out.write(rest);
            }
            out.force(true);
          }
          copyAccess(like, staged, secret);
          rename(file, WRITTEN, () -> move(staged, file), restorer(file));
        });
  }

  void delete(Path file) {
    prepare(
        file,
        REMOVED,
        () -> {
          Path kept = temporaryBeside(file);
          rename(file, REMOVED, () -> move(file, kept), () -> move(kept, file));
        });
  }

  /**
   * Makes the changes.
   *
   * @param checkpoint runs before each step, and takes all of them back if it throws
   */
  void commit(Step checkpoint) throws IOException {
    try {
      for (List<FileStep> steps : List.of(preparations, renames)) {
        for (FileStep step : steps) {
          checkpoint.run();
          step.run();
        }
      }
    } catch (IOException e) {
      throw new IOException(e.getMessage() + " " + takeBack(), e);
    }
    deleteTemporaryFiles();
  }

  /** Returns how that went, in words. */
  private String takeBack() {
    try {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
      deleteTemporaryFiles();
      return "Nothing was changed.";
    } catch (IOException e) {
      return e.getMessage() + " The work is half done; run the command again to finish it.";
    }
  }

  private void deleteTemporaryFiles() throws IOException {
    for (Path file : temporary) {
      new FileStep(file, REMOVED, () -> Files.deleteIfExists(file)).run();
    }
  }

  private void prepare(Path file, String verb, Step step) {
    preparations.add(new FileStep(file, verb, step));
  }

  private void rename(Path file, String verb, Step forth, Step back) {
    renames.add(
        new FileStep(
            file,
            verb,
            () -> {
              forth.run();
              undo.push(new FileStep(file, "put back", back));
            }));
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
    return () -> move(copy, file);
  }

  private static void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  private Path temporaryBeside(Path file) throws IOException {
    Path made = Files.createTempFile(above(file), ".casemap", ".tmp");
    temporary.add(made);
    return made;
  }

  /** The file's folder or, while that waits to be created, the folder above it. */
  private static Path above(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    return Files.exists(folder) ? folder : above(folder);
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
          "it must belong to "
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
