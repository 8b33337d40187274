package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import io.casemap.cli.terminal.ByteOrderMarks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * A file of conf/ while it is edited. Unless it is XML in UTF-16, its text has a char for each
 * octet: the edits are ASCII, so any other encoding comes through untouched.
 */
final class ConfigFile {
  // The patterns of the truth values that James reads.
  static final String TRUE = "(?i:true|yes|on|[ty])";
  static final String FALSE = "(?i:false|no|off|[fn])";

  final Path path;
  final boolean existed;
  final String before;
  String text;

  /** The file whose owner and mode it is to get, if not its own or those of its neighbours. */
  @Nullable Path model;

  /** Whether only its owner is to read it. */
  boolean secret;

  private final Charset charset;
  private final String mark;

  ConfigFile(Path path) throws IOException {
    this.path = path;
    existed = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException(path + ": is not a file");
    }
    byte[] octets = existed ? Files.readAllBytes(path) : new byte[0];
    // XML starts with "<" or a space, whose zero octet in UTF-16 tells the byte order.
    int zero = isXml() ? new String(octets, ISO_8859_1).indexOf(0) : -1;
    charset = zero < 0 || zero > 3 ? ISO_8859_1 : zero % 2 == 0 ? UTF_16BE : UTF_16LE;
    // In its own properties files James takes a byte-order mark for the start of a key.
    boolean mayHaveMark = isXml() || name().equals(Installation.SETTINGS);
    ByteOrderMark found = mayHaveMark ? ByteOrderMarks.atStartOf(octets) : null;
    mark = new String(octets, 0, found == null ? 0 : found.length(), charset);
    before = new String(octets, charset).substring(mark.length());
    text = before;
    if (!Arrays.equals(octets(), octets)) {
      throw new IOException(path + ": is in an encoding that James does not read");
    }
  }

  String name() {
    return path.getFileName().toString();
  }

  private boolean isXml() {
    return name().endsWith(".xml");
  }

  boolean isChanged() {
    return !text.equals(before);
  }

  /** Whether only its owner can read it now. */
  boolean isPrivate() throws IOException {
    return !permits(PosixFilePermission.GROUP_READ) && !permits(PosixFilePermission.OTHERS_READ);
  }

  boolean permits(PosixFilePermission permission) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return view != null && view.readAttributes().permissions().contains(permission);
  }

  byte[] octets() {
    return (mark + text).getBytes(charset);
  }

  /** In the unified format, without passwords. */
  List<String> diff() {
    List<String> old = shown(before);
    return UnifiedDiffUtils.generateUnifiedDiff(
            existed ? "a/conf/" + name() : "/dev/null",
            "b/conf/" + name(),
            old,
            DiffUtils.diff(old, shown(text)),
            3)
        .stream()
        .map(Secrets::hide)
        .toList();
  }

  private List<String> shown(String held) {
    return (charset.equals(ISO_8859_1) ? new String(held.getBytes(charset), UTF_8) : held)
        .lines()
        .toList();
  }
}
