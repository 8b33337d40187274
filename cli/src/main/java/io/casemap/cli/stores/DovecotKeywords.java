package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * What the small letters in a Maildir's file names stand for. Dovecot lists that beside each
 * folder's cur, in lines such as "0 work" for the letter a. Thread-safe.
 */
final class DovecotKeywords {
  static final String FILE = "dovecot-keywords";
  private static final Pattern LINE = Pattern.compile("(?m)^(\\d\\d?) (\\S+)");

  /** Looks for the list of a message's folder, and adds it. */
  interface ListLoader {
    void run(StoreFile message, DovecotKeywords found) throws IOException;
  }

  private final Map<List<String>, Map<Character, String>> byFolder = new HashMap<>();
  private final ListLoader loader;

  DovecotKeywords(ListLoader loader) {
    this.loader = loader;
  }

  static DovecotKeywords onDisk() {
    return new DovecotKeywords(
        (message, found) -> {
          Path file = Path.of(message.file()).resolveSibling(Path.of("..", FILE));
          if (Files.isRegularFile(file)) {
            try (InputStream list = Files.newInputStream(file)) {
              found.add(message.folderPath(), list);
            }
          }
        });
  }

  /** Returns false if the list comes too late, since the folder was taken to have none. */
  synchronized boolean add(List<String> folder, InputStream list) throws IOException {
    Map<Character, String> keywords = new HashMap<>();
    LINE.matcher(new String(list.readNBytes(1 << 16), UTF_8))
        .results()
        .forEach(
            line -> keywords.put((char) ('a' + Integer.parseInt(line.group(1))), line.group(2)));
    return keywords.equals(Objects.requireNonNullElse(byFolder.put(folder, keywords), keywords));
  }

  synchronized Map<Character, String> of(StoreFile message) throws IOException {
    if (!byFolder.containsKey(message.folderPath())) {
      loader.run(message, this);
    }
    return byFolder.computeIfAbsent(message.folderPath(), none -> Map.of());
  }
}
