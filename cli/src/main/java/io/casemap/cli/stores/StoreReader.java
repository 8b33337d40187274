package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.LineReader;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a file of any format, through any layers of packing. */
final class StoreReader {
  /** Takes a message and says where it was. */
  interface Sink {
    void accept(StoreFile place, String folder, byte[] octets, Instant arrival, StoredFlags flags);
  }

  private final Terminal terminal;
  private final Omissions omissions;
  private final Sink sink;
  private final byte[] fileBuffer = new byte[1 << 16];
  private final MessageBuffer single = new MessageBuffer();
  private int mailFiles;
  private final DovecotKeywords keywordsOnDisk = DovecotKeywords.onDisk();
  private DovecotKeywords keywords = keywordsOnDisk;
  private DovecotKeywords keywordsInArchive = keywordsOnDisk;
  private HardLinks links = new HardLinks(false);

  /**
   * The name of the folder that the last single message was in, which the next one usually shares.
   */
  private String lastFolder = "";

  private @Nullable List<String> lastParent;

  StoreReader(Terminal terminal, Omissions omissions, Sink sink) {
    this.terminal = terminal;
    this.omissions = omissions;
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
    keywordsInArchive = new DovecotKeywords(keywordSearch(path, attributes));
    readOnce(path, place, attributes);
    if (links.startSecondReading()) {
      readOnce(path, place, attributes);
    }
    links.reportUnread(omissions);
  }

  /** In an archive a list of keywords may follow its messages, so another reader goes ahead. */
  private static DovecotKeywords.Search keywordSearch(
      Path archive, @Nullable BasicFileAttributes attributes) {
    AtomicBoolean searched = new AtomicBoolean(attributes == null || !attributes.isRegularFile());
    return (message, found) -> {
      if (!searched.getAndSet(true)) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal mute = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
        StoreReader ahead =
            new StoreReader(mute, new Omissions(mute), (place, folder, octets, time, flags) -> {});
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
    } catch (Terminal.OutputClosed e) {
      throw new UncheckedIOException(e);
    } catch (IOException e) {
      omissions.unreadable(place.file(), e);
    }
  }

  private void read(Lookahead in, StoreFile place, Instant modified, Expansion expansion, int layer)
      throws IOException {
    Format format = Format.ofBinary(in, place);
    switch (format) {
      case GZIP, BZIP2, XZ, ZSTD -> {
        expansion.checkLayer(layer);
        try (InputStream unpacked = Unpackers.open(format, in)) {
          Lookahead content = new Lookahead(expansion.metered(unpacked));
          read(content, place, modified, expansion, layer + 1);
          // The checksum is at the end.
          content.transferTo(OutputStream.nullOutputStream());
        }
      }
      case ZIP -> archives(place, expansion, layer).readZip(in);
      case TAR -> archives(place, expansion, layer).readTar(in);
      case OUTLOOK -> omissions.outlook(place);
      default -> readText(new MailLines(narrowed(in)), place, modified);
    }
  }

  private Archives archives(StoreFile archive, Expansion expansion, int layer) {
    expansion.checkLayer(layer);
    keywords = keywordsInArchive;
    return new Archives(
        archive,
        expansion,
        omissions,
        new Archives.EntryReader() {
          @Override
          public void read(InputStream in, StoreFile place, Instant modified) throws IOException {
            links.entry(in, place, modified, this::readEntry);
          }

          @Override
          public void link(StoreFile link, StoreFile target, Instant modified) {
            links.link(
                new HardLinks.Link(link, modified),
                target,
                (in, file, time) -> readEntry(expansion.metered(in), file, time));
          }

          private void readEntry(InputStream in, StoreFile place, Instant modified) {
            try {
              if (place.name().equals(DovecotKeywords.FILE)) {
                if (!keywords.add(place.parent(), in)) {
                  terminal.warn(
                      place.file() + ": follows its mail in a pipe, so keywords are missing");
                }
              } else if (!place.isNeverMail()) {
                StoreReader.this.read(new Lookahead(in), place, modified, expansion, layer + 1);
              }
            } catch (Terminal.OutputClosed e) {
              throw new UncheckedIOException(e);
            } catch (IOException e) {
              omissions.unreadable(place.file(), e);
            }
          }
        });
  }

  /** Without its byte-order mark, and in UTF-8 if an editor saved the file as UTF-16 or UTF-32. */
  private static Lookahead narrowed(Lookahead in) throws IOException {
    if (in.at(0) > 0 && in.at(0) < 0xEF) {
      return in;
    }
    for (Charset charset : LineReader.UNICODE) {
      String mark = new String("\uFEFF".getBytes(charset), ISO_8859_1);
      if (in.has(0, mark)) {
        in.drop(mark.length());
        return charset.equals(UTF_8)
            ? in
            : new Lookahead(
                ReaderInputStream.builder()
                    .setReader(new InputStreamReader(in, charset))
                    .setCharset(UTF_8)
                    .get());
      }
    }
    return in;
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
    String folder = folderOf(place, format);
    return (message, arrival, flags) -> {
      byte[] octets = message.toArray();
      if (octets != null) {
        sink.accept(place, folder, octets, arrival, new StoredFlags(place, keywords, flags));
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
