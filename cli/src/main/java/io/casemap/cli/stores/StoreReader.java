package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a file of any format, through any layers of packing. */
final class StoreReader {
  private final Terminal terminal;
  private final Omissions omissions;
  private final Consumer<StoredMail> sink;
  private final boolean severalNames;
  private final byte[] fileBuffer = new byte[1 << 16];
  private final MessageBuffer single = new MessageBuffer();
  private int mailFiles;
  private int messages;
  private final DovecotKeywords keywordsOnDisk = DovecotKeywords.onDisk();
  private DovecotKeywords keywords = keywordsOnDisk;
  private DovecotKeywords keywordsInArchive = keywordsOnDisk;
  private HardLinks links = new HardLinks(false);

  /** The folder of the last message of a Maildir, which the next one usually shares. */
  private String lastFolder = "";

  private @Nullable List<String> lastParent;

  StoreReader(
      Terminal terminal, Omissions omissions, boolean severalNames, Consumer<StoredMail> sink) {
    this.terminal = terminal;
    this.omissions = omissions;
    this.severalNames = severalNames;
    this.sink = sink;
  }

  /** How many files were mail, or empty as the mbox of an empty folder is. */
  int mailFiles() {
    return mailFiles;
  }

  /** The attributes are null for standard input. */
  void read(Path path, StoreFile place, @Nullable BasicFileAttributes attributes) {
    if (place.isNeverMail()) {
      return;
    }
    links = new HardLinks(attributes == null || !attributes.isRegularFile());
    keywords = keywordsOnDisk;
    keywordsInArchive = new DovecotKeywords(keywordLoader(path, attributes));
    readOnce(path, place, attributes);
    if (links.startSecondReading()) {
      readOnce(path, place, attributes);
    }
    links.reportUnread(omissions);
  }

  /** In an archive a list of keywords may follow its messages, so another reader goes ahead. */
  private static DovecotKeywords.ListLoader keywordLoader(
      Path archive, @Nullable BasicFileAttributes attributes) {
    AtomicBoolean searched = new AtomicBoolean(attributes == null || !attributes.isRegularFile());
    return (message, found) -> {
      if (!searched.getAndSet(true)) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal mute = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
        StoreReader ahead = new StoreReader(mute, new Omissions(mute), false, mail -> {});
        ahead.keywordsInArchive = found;
        ahead.readOnce(archive, FolderWalk.placeOf(archive), attributes);
      }
    };
  }

  private void readOnce(Path path, StoreFile place, @Nullable BasicFileAttributes attributes) {
    boolean onDisk = attributes != null && attributes.isRegularFile();
    try (InputStream file = onDisk ? Files.newInputStream(path) : terminal.open(path)) {
      Instant modified =
          attributes == null ? Instant.EPOCH : attributes.lastModifiedTime().toInstant();
      Lookahead in = new Lookahead(file, fileBuffer);
      if (attributes != null && onDisk && Format.ofBinary(in, place) == Format.ZIP) {
        archives(place, new Expansion(place.file(), attributes::size), 1).readZip(path);
      } else {
        read(in, place, modified, new Expansion(place.file(), in::position), 1);
      }

    } catch (IOException e) {
      omissions.unreadable(place.file(), e);
    }
  }

  private void read(Lookahead in, StoreFile place, Instant modified, Expansion expansion, int layer)
      throws IOException {
    Format format = Format.ofBinary(in, place);
    switch (format) {
      case PACKED -> {
        expansion.checkLayer(layer);
        try (InputStream unpacked = unpacked(in)) {
          Lookahead content = new Lookahead(expansion.metered(unpacked));
          read(content, place, modified, expansion, layer + 1);
          // The checksum is at the end.
          content.transferTo(OutputStream.nullOutputStream());
        }
      }
      case ZIP -> archives(place, expansion, layer).readZip(in);
      case TAR -> archives(place, expansion, layer).readTar(in);
      case OUTLOOK -> omissions.outlook(place);
      default -> readText(new MailLines(withoutMark(in)), place, modified);
    }
  }

  /** It reads on through files that were joined with cat. */
  private static InputStream unpacked(InputStream in) throws IOException {
    try {
      return new CompressorStreamFactory(true, MessageBuffer.LIMIT >> 9)
          .createCompressorInputStream(new BufferedInputStream(in));
    } catch (LinkageError e) {
      String reason = "zstd's native library does not load here; unpack it yourself: ";
      throw new FileSystemException(null, null, reason + e.getMessage());
    }
  }

  private Archives archives(StoreFile archive, Expansion expansion, int layer) {
    expansion.checkLayer(layer);
    keywords = keywordsInArchive;
    HardLinks.FileReader entries =
        (in, place, modified) -> readEntry(in, place, modified, expansion, layer + 1);
    return new Archives(archive, expansion, omissions, links, entries);
  }

  private void readEntry(
      InputStream in, StoreFile place, Instant modified, Expansion expansion, int layer) {
    try {
      if (place.name().equals(DovecotKeywords.FILE)) {
        if (!keywords.add(place.parent(), in)) {
          terminal.warn(place.file() + ": follows its mail in a pipe, so keywords are missing");
        }
      } else if (!place.isNeverMail()) {
        read(new Lookahead(in), place, modified, expansion, layer);
      }
    } catch (IOException e) {
      omissions.unreadable(place.file(), e);
    }
  }

  /** Without its byte-order mark, and in UTF-8 if an editor saved the file as UTF-16 or UTF-32. */
  private static Lookahead withoutMark(Lookahead in) throws IOException {
    ByteOrderMark mark = in.byteOrderMark();
    in.drop(mark == null ? 0 : mark.length());
    if (mark == null || mark.equals(ByteOrderMark.UTF_8)) {
      return in;
    }
    Reader text = new InputStreamReader(in, mark.getCharsetName());
    return new Lookahead(ReaderInputStream.builder().setReader(text).setCharset(UTF_8).get());
  }

  private void readText(MailLines lines, StoreFile place, Instant modified) throws IOException {
    Format format = Format.ofText(lines, place);
    if (format == Format.MBOX && place.isInMaildir()) {
      // Some delivery agents leave the envelope line there, and quote nothing.
      lines.skipEnvelope();
      format = Format.MESSAGE;
    }
    switch (format) {
      case MESSAGE -> open(place, format).accept(lines.moveRest(single.cleared()), modified, null);
      case MBOX -> new Mbox(lines).read(modified, open(place, format));
      case EMLX -> Emlx.read(lines, modified, open(place, format));
      case EMPTY -> mailFiles++;
      case OUTLOOK -> omissions.outlook(place);
      default -> omissions.notMail(place);
    }
  }

  private String folderOf(StoreFile place, Format format) {
    if (format != Format.MESSAGE || !place.isInMaildir() || place.isNamed()) {
      return StoreFolderNames.of(place, format);
    }
    if (!place.parent().equals(lastParent)) {
      lastParent = place.parent();
      lastFolder = StoreFolderNames.of(place, format);
    }
    return lastFolder;
  }

  private MessageSink open(StoreFile place, Format format) {
    mailFiles++;
    Origin origin =
        new Origin(place.file(), folderOf(place, format), place.isNamed() && !severalNames);
    return (message, arrival, flags) -> {
      byte[] octets = message.toArray();
      if (octets != null) {
        StoredFlags stored = new StoredFlags(place, keywords, flags);
        sink.accept(new StoredMail(++messages, origin, octets, arrival, stored));
      } else {
        omissions.fault(
            place.file(),
            "left out a message of more than "
                + (MessageBuffer.LIMIT >> 20)
                + " MiB; the limit is a fifth of Java's heap, as in JAVA_TOOL_OPTIONS=-Xmx4g");
      }
    };
  }
}
