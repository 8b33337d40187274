package io.casemap.cli.stores;

import io.casemap.cli.terminal.Terminal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;

/** Tells the user of all that was not read, so that no list is silently short. */
final class Omissions {
  private static final String CONVERT =
      ": Outlook's own format, which casemap does not read. Convert a .pst or .ost with"
          + " 'readpst -r FILE' (libpst), or a .msg with 'msgconvert FILE', and name the result.";

  private final Terminal terminal;
  private final Tally skipped = new Tally();
  private final Tally outlook = new Tally();
  private final List<String> refused = new ArrayList<>();
  private int faults;

  /** A count of files, and the first few of them. */
  private static final class Tally {
    private final List<String> first = new ArrayList<>();
    private int count;

    void add(String file) {
      if (++count <= 3) {
        first.add(file);
      }
    }

    @Override
    public String toString() {
      return String.join(", ", first)
          + (count > first.size() ? " and " + (count - first.size()) + " more" : "");
    }
  }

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

  /** Throws if something was refused. */
  void report() throws IOException {
    if (skipped.count > 0) {
      String files = skipped.count == 1 ? " file that is" : " files that are";
      terminal.warn("skipped " + skipped.count + files + " not mail: " + skipped);
    }
    if (outlook.count > 0) {
      terminal.fail(outlook + CONVERT);
    }
    if (!refused.isEmpty()) {
      refused.subList(0, refused.size() - 1).forEach(terminal::warn);
      throw new IOException(refused.get(refused.size() - 1));
    }
  }
}
