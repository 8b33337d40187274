package io.casemap.cli.stores;

import io.casemap.cli.terminal.Terminal;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;

/** Tells the user of all that was not read, so that no list is silently short. */
final class Omissions {
  private static final String CONVERT =
      ": Outlook's own format, which casemap does not read. Convert a .pst or .ost with"
          + " 'readpst -r FILE' (libpst), or a .msg with 'msgconvert FILE', and name the result.";

  private static final int MOST_NAMED = 3;

  private final Terminal terminal;
  private final List<String> skipped = new ArrayList<>();
  private final List<String> outlook = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private int faults;

  Omissions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** How much has been, or will be, reported as an error. */
  int faults() {
    return faults;
  }

  void notMail(StoreFile place) {
    if (place.isNamed()) {
      refuse(
          place.file()
              + ": not mail, which starts with a header or with \"From \","
              + " nor a zip, tar, gzip, bzip2, xz or zstd of mail");
    } else if (!place.isControlFile()) {
      skipped.add(place.file());
    }
  }

  void outlook(StoreFile place) {
    if (place.isNamed()) {
      refuse(place.file() + CONVERT);
    } else {
      faults++;
      outlook.add(place.file());
    }
  }

  /** For what the user named and is of no use at all. */
  void refuse(String message) {
    faults++;
    refused.add(message);
  }

  void fault(String file, String reason) {
    faults++;
    terminal.fail(file + ": " + reason);
  }

  void unreadable(String file, IOException failure) {
    if (failure instanceof Terminal.OutputClosed) {
      // A wait for input flushes the output, so this is no fault of the file's.
      throw new UncheckedIOException(failure);
    }
    if (failure instanceof FileSystemException onDisk) {
      fault(file, "cannot be read: " + Terminal.reason(onDisk));
      return;
    }
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    fault(
        file,
        "is damaged, so mail may be missing: "
            + (cause instanceof EOFException ? "it ends too soon" : cause.getMessage()));
  }

  private static String firstFew(List<String> files) {
    return String.join(", ", files.stream().limit(MOST_NAMED).toList())
        + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "");
  }

  /** Throws if something was refused. */
  void report() throws IOException {
    if (!skipped.isEmpty()) {
      String files = skipped.size() == 1 ? " file that is" : " files that are";
      terminal.warn("skipped " + skipped.size() + files + " not mail: " + firstFew(skipped));
    }
    if (!outlook.isEmpty()) {
      terminal.fail(firstFew(outlook) + CONVERT);
    }
    if (!refused.isEmpty()) {
      refused.subList(0, refused.size() - 1).forEach(terminal::warn);
      throw new IOException(refused.get(refused.size() - 1));
    }
  }
}
