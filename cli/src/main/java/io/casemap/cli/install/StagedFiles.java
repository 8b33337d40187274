package io.casemap.cli.install;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes each new content beside its file, so that a full disk changes nothing, and then renames
 * them in the order in which they were asked for. A run that ends early leaves each file whole.
 * Only the {@link UndoRecord} takes changes back.
 */
final class StagedFiles {
  interface Step {
    void run() throws IOException;
  }

  /** A step, with the file that its failure is to name. */
  private record FileStep(Path file, Step step) {}

  private final List<FileStep> preparations = new ArrayList<>();
  private final List<FileStep> changes = new ArrayList<>();
  private final List<Path> temporary = new ArrayList<>();

  static boolean isTemporary(Path file) {
    return file.getFileName().toString().matches("\\.casemap\\d+\\.tmp");
  }

  static IOException failure(Path file, IOException cause) {
    String reason =
        cause instanceof FileSystemException onDisk ? Terminal.reason(onDisk) : cause.getMessage();
    return new IOException(file + ": cannot be changed: " + reason + ".", cause);
  }

  void createDirectory(Path directory, Path like) {
    stage(
        directory,
        staged -> {
          Files.delete(staged);
          copyAccess(like, Files.createDirectory(staged), false);
        });
  }

  /** The file gets the owner and mode of {@code like}; if it is secret, only its owner may read. */
  void write(Path file, byte[] octets, Path like, boolean secret) {
    stage(
        file,
        staged -> {
          Files.write(staged, octets, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
          copyAccess(like, staged, secret);
        });
  }

  void delete(Path file) {
    then(file, () -> Files.delete(file));
  }

  /** Adds a change that needs no preparation. */
  void then(Path file, Step change) {
    changes.add(new FileStep(file, change));
  }

  /** Makes the changes. The observer runs before each step. */
  void commit(Step observer) throws IOException {
    String outcome = "Nothing was changed.";
    try {
      for (FileStep step : preparations) {
        run(step, observer);
      }
      for (FileStep step : changes) {
        run(step, observer);
        outcome = "The work is half done, and James can start. Run install or uninstall to end it.";
      }
    } catch (IOException e) {
      temporary.forEach(file -> file.toFile().delete());
      throw new IOException(e.getMessage() + " " + outcome, e);
    }
  }

  private static void run(FileStep step, Step observer) throws IOException {
    try {
      observer.run();
      step.step.run();
    } catch (IOException e) {
      throw failure(step.file, e);
    }
  }

  private interface Filler {
    void fill(Path staged) throws IOException;
  }

  private void stage(Path file, Filler filler) {
    Path staged = above(file).resolve(".casemap" + (temporary.size() + 1) + ".tmp");
    temporary.add(staged);
    preparations.add(new FileStep(file, () -> filler.fill(createPrivate(staged))));
    then(file, () -> Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE));
  }

  /** Others must not be able to open it, since it may get a password. */
  private static Path createPrivate(Path staged) throws IOException {
    // For Ctrl-C and SIGTERM.
    staged.toFile().deleteOnExit();
    return Files.move(Files.createTempFile(above(staged), ".casemap", ".tmp"), staged);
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
      String owner = model.owner() + ":" + model.group();
      throw new IOException("it must belong to " + owner + "; run as that user or as root", e);
    }
    view.setPermissions(
        secret ? PosixFilePermissions.fromString("rw-------") : model.permissions());
  }
}
