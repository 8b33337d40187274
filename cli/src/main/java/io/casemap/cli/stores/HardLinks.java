package io.casemap.cli.stores;

import static java.util.Objects.requireNonNull;

import io.casemap.internal.BoundedCache;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The hard links in the tars of one file. A link names an entry that has already gone by, so a file
 * is read a second time for them. Of a pipe, the latest entries are kept instead.
 */
final class HardLinks {
  /** A link, whose content is still to be read. */
  record Link(StoreFile file, Instant modified) {}

  private static final int LONGEST_HELD = MessageBuffer.LIMIT / 4;

  private final boolean inPipe;
  private final BoundedCache<String, byte[]> latest =
      new BoundedCache<>(LONGEST_HELD, (name, octets) -> 128L + name.length() + octets.length);
  private final NavigableMap<String, List<Link>> byTarget = new TreeMap<>();
  private boolean secondReading;

  HardLinks(boolean inPipe) {
    this.inPipe = inPipe;
  }

  /** Reads a file of an archive, as far as it likes. */
  interface FileReader {
    void read(InputStream in, StoreFile file, Instant modified);
  }

  void entry(InputStream in, StoreFile file, Instant modified, FileReader reader)
      throws IOException {
    if (!secondReading && !inPipe) {
      reader.read(in, file, modified);
    } else if (!secondReading || byTarget.containsKey(file.file())) {
      byte[] start = in.readNBytes(LONGEST_HELD);
      if (inPipe) {
        latest.put(file.file(), start);
        reader.read(new SequenceInputStream(new ByteArrayInputStream(start), in), file, modified);
      } else if (start.length < LONGEST_HELD) {
        for (Link link : requireNonNull(byTarget.remove(file.file()))) {
          reader.read(new ByteArrayInputStream(start), link.file, link.modified);
        }
      }
    } else if (!byTarget.subMap(file.file() + "!/", file.file() + "!0").isEmpty()) {
      // It is an archive with a target in it.
      reader.read(in, file, modified);
    }
  }

  void link(Link link, StoreFile target, FileReader reader) {
    byte[] content = latest.get(target.file());
    if (content != null) {
      reader.read(new ByteArrayInputStream(content), link.file, link.modified);
    } else if (!secondReading && !link.file.isNeverMail()) {
      byTarget.computeIfAbsent(target.file(), first -> new ArrayList<>()).add(link);
    }
  }

  /** Returns whether to read the file again: only if links are waiting and it is not a pipe. */
  boolean startSecondReading() {
    secondReading = !inPipe && !byTarget.isEmpty();
    return secondReading;
  }

  void reportUnread(Omissions omissions) {
    for (Link link : byTarget.values().stream().flatMap(List::stream).toList()) {
      omissions.fault(
          link.file.file(),
          "is a hard link whose content is missing, too large or too far back; unpack the archive yourself");
    }
  }
}
