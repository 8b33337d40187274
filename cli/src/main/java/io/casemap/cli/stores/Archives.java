package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * Streams the entries of a zip or tar. The JDK's zip classes lack Deflate64, which Windows uses for
 * large files, and stop at a name that is not UTF-8.
 */
final class Archives {
  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());
  private static final int LOCAL_HEADER = 30;
  private static final int TAR_RECORD = 512;

  private record Listed(ZipArchiveEntry entry, StoreFile place, String sortKey) {}

  private final StoreFile archive;
  private final Expansion expansion;
  private final Omissions omissions;
  private final HardLinks links;
  private final HardLinks.FileReader reader;

  Archives(
      StoreFile archive,
      Expansion expansion,
      Omissions omissions,
      HardLinks links,
      HardLinks.FileReader reader) {
    this.archive = archive;
    this.expansion = expansion;
    this.omissions = omissions;
    this.links = links;
    this.reader = reader;
  }

  /** A zip on disk has a table of contents, so it is read in a folder's order, and past damage. */
  void readZip(Path file) throws IOException {
    ZipFile zip;
    try {
      zip = ZipFile.builder().setPath(file).get();
    } catch (IOException noTable) {
      // The table is at the end, so a download that broke off has none.
      try (InputStream in = Files.newInputStream(file)) {
        readZip(in);
      } catch (IOException sameDamage) {
        // The exception below explains the damage better.
      }
      throw new ZipException("its list of entries cannot be read, as when a download breaks off");
    }
    try (zip) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      expansion.checkSize((long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
      if (!countIsComplete(file, entries.size())) {
        omissions.unreadable(archive.file(), new ZipException("its list of entries breaks off"));
      }
      // A file's place depends on its neighbours, so all directories must be known first.
      entries.forEach(entry -> archive.entry(entry.getName()));
      List<Listed> listed = new ArrayList<>();
      for (ZipArchiveEntry entry : entries) {
        StoreFile place = archive.entry(entry.getName());
        listed.add(new Listed(entry, place, place.sortKey()));
      }
      listed.sort(Comparator.comparing(Listed::sortKey));
      for (Listed each : listed) {
        if (!each.entry.isDirectory() && isReadable(each.entry, each.place)) {
          try (InputStream in = zip.getInputStream(each.entry)) {
            checkSum(each.entry, read(in, each.place, each.entry));
          } catch (IOException e) {
            omissions.unreadable(each.place.file(), e);
          }
        }
      }
    }
  }

  /**
   * Compares the entries listed with the count in the zip's last record, because the library stops
   * silently at damage in the list.
   */
  private static boolean countIsComplete(Path file, int listed) throws IOException {
    try (RandomAccessFile zip = new RandomAccessFile(file.toFile(), "r")) {
      byte[] octets = new byte[(int) Math.min(zip.length(), 1 << 17)];
      zip.seek(zip.length() - octets.length);
      zip.readFully(octets);
      String tail = new String(octets, ISO_8859_1);
      int at = tail.lastIndexOf("PK\5\6", tail.length() - 22) + 10;
      int count = tail.charAt(at) | tail.charAt(at + 1) << 8;
      // Zip64 writes 0xFFFF here, and its real count elsewhere.
      return count == 0xFFFF || listed >= count;
    }
  }

  void readZip(InputStream in) throws IOException {
    // The library accepts a zip cut off between two entries. This filler makes it throw.
    byte[] filler = new byte[LOCAL_HEADER];
    Arrays.fill(filler, (byte) 0xFF);
    InputStream padded = new SequenceInputStream(in, new ByteArrayInputStream(filler));
    try (ZipArchiveInputStream zip = new ZipArchiveInputStream(padded, "UTF-8", true, true)) {
      ZipArchiveEntry entry = zip.getNextEntry();
      while (entry != null) {
        StoreFile place = archive.entry(entry.getName());
        if (!isReadable(entry, place)) {
          omissions.fault(archive.file(), "was not read past that entry");
          return;
        }
        long sum = read(zip, place, entry);
        ZipArchiveEntry previous = entry;
        // An entry's checksum may follow its data.
        entry = zip.getNextEntry();
        checkSum(previous, sum);
      }
    }
  }

  void readTar(Lookahead in) throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8")) {
      long end = 0;
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        StoreFile place = archive.entry(entry.getName());
        Instant modified = entry.getLastModifiedTime().toInstant();
        if (entry.isSymbolicLink()) {
          omissions.notMail(place);
        } else if (entry.isLink()) {
          links.link(
              new HardLinks.Link(place, modified),
              archive.entry(entry.getLinkName()),
              (content, file, time) -> reader.read(expansion.metered(content), file, time));
        } else if (!entry.isDirectory()) {
          links.entry(expansion.metered(tar), place, modified, reader);
        }
        expansion.metered(tar).transferTo(OutputStream.nullOutputStream());
        end = (in.position() + TAR_RECORD - 1) / TAR_RECORD * TAR_RECORD;
      }
      // A whole tar ends in empty records, which the library does not ask for.
      if (in.position() < end + TAR_RECORD) {
        throw new EOFException();
      }
    }
  }

  private boolean isReadable(ZipArchiveEntry entry, StoreFile place) {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      omissions.fault(place.file(), "is encrypted; unpack the archive yourself");
      return false;
    }
    if (!METHODS.contains(entry.getMethod())) {
      omissions.fault(place.file(), "is packed by an unknown method; unpack the archive yourself");
      return false;
    }
    return true;
  }

  /** Reads to the end even what is skipped, since damage may be why it does not look like mail. */
  private long read(InputStream in, StoreFile place, ZipArchiveEntry entry) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(expansion.metered(in), new CRC32());
    if (!entry.isDirectory()) {
      links.entry(checked, place, Instant.ofEpochMilli(entry.getTime()), reader);
    }
    checked.transferTo(OutputStream.nullOutputStream());
    return checked.getChecksum().getValue();
  }

  private static void checkSum(ZipArchiveEntry entry, long sum) throws ZipException {
    if (entry.getCrc() != sum) {
      throw new ZipException("the checksum of " + entry.getName() + " is wrong");
    }
  }
}
