package io.casemap.cli.stores;

import static java.util.Objects.requireNonNull;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/** Reads all the mail in the files and folders that the user names, one message at a time. */
public final class MailFiles {
  public static final String DESCRIPTION =
      "A mail program's folder, an mbox, a message, an archive of those, or - for standard input.";

  /** Takes one message. */
  public interface Consumer {
    void accept(StoredMail mail) throws IOException;

    /** Comes after the last message, and before the report of what was left out. */
    default void finish() throws IOException {}
  }

  /** A consumer throws it to end the reading. */
  public static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Progress progress;
  private final Consumer consumer;
  private final Omissions omissions;
  private final StoreReader reader;

  private MailFiles(Terminal terminal, Progress progress, Consumer consumer, boolean severalNames) {
    this.progress = progress;
    this.consumer = consumer;
    this.omissions = new Omissions(terminal);
    this.reader = new StoreReader(terminal, omissions, severalNames, this::emit);
  }

  /**
   * Reads all that is mail, and then throws if a name stood for none. Damage is reported through
   * {@link Terminal#fail}, and the reading goes on.
   */
  public static void read(Terminal terminal, List<String> names, Consumer consumer)
      throws IOException {
    requireAll(names);
    Progress progress = new Progress(terminal);
    MailFiles files = new MailFiles(terminal, progress, consumer, names.size() > 1);
    try (progress) {
      for (String name : names) {
        files.read(name);
      }
      consumer.finish();
    } catch (Enough e) {
      // What was left out so far is still reported.
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    files.omissions.report();
  }

  /** Throws if a name stands for nothing. */
  public static void requireAll(List<String> names) throws IOException {
    for (String name : names) {
      if (name.isEmpty()) {
        throw new IOException("the name of a file or folder is empty");
      }
      if (!name.equals("-")) {
        Files.readAttributes(Path.of(name), BasicFileAttributes.class);
      }
    }
  }

  private void read(String name) throws IOException {
    Path path = Path.of(name);
    int before = reader.mailFiles() + omissions.faults();
    boolean maildir = false;
    BasicFileAttributes attributes =
        name.equals("-") ? null : Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes != null && attributes.isDirectory()) {
      FolderWalk walk = new FolderWalk(path, omissions);
      walk.files().forEach(file -> reader.read(file.path(), file.place(), file.attributes()));
      maildir = walk.sawMaildir();
    } else {
      reader.read(path, FolderWalk.placeOf(path), attributes);
    }
    if (!maildir && reader.mailFiles() + omissions.faults() == before) {
      omissions.refuse(name + ": holds no mail");
    }
  }

  private void emit(StoredMail mail) {
    try {
      consumer.accept(mail);
    } catch (IOException e) {
      // Unchecked, so that it is not taken for damage to the file.
      throw new UncheckedIOException(e);
    }
    progress.show(mail.number());
  }
}
