package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Lists the members of archives. Tika's own parser guesses the charset of names that state theirs,
 * stops at an encrypted member, and skips special kinds of zip.
 */
record Archives(Members members, TikaParsers parsers) {
  /** The charset of a name that is not flagged as UTF-8 (APPNOTE.TXT appendix D). */
  private static final Charset CP437 = Charset.forName("IBM437");

  /** An Office file starts with one of these. No reader sees its members' markup. */
  private static final Set<String> OFFICE_PARTS = Set.of("[Content_Types].xml", "_rels/.rels");

  void readTar(byte[] file) throws IOException {
    try (var tar = new TarArchiveInputStream(new ByteArrayInputStream(file), UTF_8.name())) {
      for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (!entry.isDirectory()) {
          members.file(entry.getName(), () -> CloseShieldInputStream.wrap(tar));
        }
      }
    }
  }

  void readZip(byte[] file) throws IOException {
    ZipFile zip;
    try {
      zip =
          ZipFile.builder()
              .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
              .setCharset(CP437)
              .get();
    } catch (IOException noDirectory) {
      readFromStart(file);
      throw noDirectory;
    }
    try (zip) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        handOut(entry, () -> zip.getInputStream(entry));
      }
    }
  }

  /** A zip that was cut off has lost its directory, which is at the end. */
  private void readFromStart(byte[] file) throws IOException {
    try (var zip =
        new ZipArchiveInputStream(new ByteArrayInputStream(file), CP437.name(), true, true)) {
      for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (OFFICE_PARTS.contains(entry.getName())) {
          return;
        }
        handOut(entry, () -> CloseShieldInputStream.wrap(zip));
      }
    }
  }

  private void handOut(ZipArchiveEntry entry, Members.Content content) throws IOException {
    if (entry.isDirectory()) {
      return;
    }
    if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
      members.file(entry.getName(), content);
      return;
    }
    // macOS writes UTF-8 without the flag, and Windows writes the code page of its language.
    byte[] raw = entry.getRawName();
    String asUtf8 = new String(raw, UTF_8);
    if (Arrays.equals(asUtf8.getBytes(UTF_8), raw)) {
      members.file(asUtf8, content);
      return;
    }
    members.file(entry.getName(), content);
    Optional<Charset> likely = parsers.charsetOf(raw);
    if (likely.isPresent()) {
      members.file(new String(raw, likely.get()), InputStream::nullInputStream);
    }
  }
}
