package io.casemap.james.internal.sieve;

import io.casemap.internal.SharedCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The records of a James that has no registry for them, such as the JPA server. They are held in
 * memory, and each is appended to a file so that a restart keeps it. A line is the owner, the key
 * and the last millisecond, with tabs between. Thread-safe.
 */
final class RecordFile {
  private static final Logger LOGGER = LoggerFactory.getLogger(RecordFile.class);
  private static final int MOST_RECORDS = 100_000;
  private static final Pattern LINE = Pattern.compile("([^\t]+)\t([^\t]+)\t(\\d{1,18})");

  private final Path file;
  private final SharedCache<String, Long> ends =
      new SharedCache<>(MOST_RECORDS, MOST_RECORDS / 4, (key, end) -> 1);
  private int appended;

  RecordFile(Path file) {
    this.file = file;
    try {
      forEachLine(line -> ends.put(line.group(1), line.group(2), Long.valueOf(line.group(3))));
      compact();
    } catch (IOException | UncheckedIOException e) {
      LOGGER.warn("Cannot open {}, so vacation replies may be repeated", file, e);
    }
  }

  boolean has(String owner, String key) {
    Long end = ends.get(owner, key);
    return end != null && end > System.currentTimeMillis();
  }

  synchronized void put(String owner, String key, Instant end) {
    ends.put(owner, key, end.toEpochMilli());
    try {
      Files.createDirectories(file.resolveSibling(""));
      // The line end comes first, so that a line that a crash has cut short spoils no other.
      Files.writeString(
          file,
          "\n" + owner + "\t" + key + "\t" + end.toEpochMilli(),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      if (++appended == MOST_RECORDS) {
        compact();
      }
    } catch (IOException | UncheckedIOException e) {
      LOGGER.warn("Cannot write {}, so this record is lost at a restart", file, e);
    }
  }

  /** Drops the lines that have run out or been replaced. */
  private void compact() throws IOException {
    appended = 0;
    if (Files.exists(file)) {
      List<String> kept = new ArrayList<>();
      forEachLine(
          line -> {
            if (has(line.group(1), line.group(2))
                && Long.valueOf(line.group(3)).equals(ends.get(line.group(1), line.group(2)))) {
              kept.add(line.group());
            }
          });
      Path next = Files.write(file.resolveSibling(file.getFileName() + ".new"), kept);
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void forEachLine(Consumer<Matcher> reader) throws IOException {
    if (Files.exists(file)) {
      try (Stream<String> lines = Files.lines(file)) {
        lines.map(LINE::matcher).filter(Matcher::matches).forEach(reader);
      }
    }
  }
}
