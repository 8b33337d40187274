package io.casemap.cli.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of {@code serve --data}, held by one server. One file in it gives its format and
 * carries the lock, which the system lifts however the process ends.
 */
final class DataFolder implements Closeable {
  private static final int FORMAT = 1;
  private static final String MARKER = "casemap-format";
  private static final Pattern VERSION = Pattern.compile("([1-9][0-9]{0,8})\\s*");

  /** A new volume has lost+found, and a kill at the first start can leave the marker empty. */
  private static final Set<String> IN_A_NEW_FOLDER = Set.of("lost+found", MARKER);

  private final Path path;
  private final FileChannel marker;

  private DataFolder(Path path, FileChannel marker) {
    this.path = path;
    this.marker = marker;
  }

  /** Makes the folder if it is missing or empty. A folder that is refused stays as it was. */
  static DataFolder open(Path path) throws IOException {
    if (path.toString().isEmpty()) {
      throw new IOException("--data needs the name of a folder");
    }
    if (!Files.isDirectory(path)) {
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(path + ": is not a folder");
      }
      Files.createDirectories(path);
    }
    if (!isNew(path) && !Files.isRegularFile(path.resolve(MARKER))) {
      throw foreign(path);
    }
    DataFolder folder =
        new DataFolder(path, FileChannel.open(path.resolve(MARKER), CREATE, READ, WRITE));
    try {
      folder.claim();
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  Path path() {
    return path;
  }

  private void claim() throws IOException {
    if (marker.tryLock() == null) {
      throw new IOException(path + ": is in use by another server");
    }
    if (marker.size() == 0 && isNew(path)) {
      PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
      if (posix != null) {
        posix.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
      marker.write(ByteBuffer.wrap((FORMAT + "\n").getBytes(US_ASCII)));
      marker.force(true);
      return;
    }
    // Through the same channel, since closing any other would lift the lock.
    Matcher version =
        VERSION.matcher(new String(Channels.newInputStream(marker).readNBytes(64), US_ASCII));
    if (!version.matches()) {
      throw foreign(path);
    }
    if (Integer.parseInt(version.group(1)) > FORMAT) {
      String later = ": has format " + version.group(1) + ", from a later casemap";
      throw new IOException(path + later + "; this one reads format " + FORMAT);
    }
  }

  private static boolean isNew(Path path) throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.allMatch(entry -> IN_A_NEW_FOLDER.contains(entry.getFileName().toString()));
    }
  }

  private static IOException foreign(Path path) {
    return new IOException(
        path + ": holds something other than casemap's data; give --data a new or empty folder");
  }

  @Override
  public void close() throws IOException {
    marker.close();
  }
}
