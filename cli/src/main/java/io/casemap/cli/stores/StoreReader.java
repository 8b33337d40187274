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
import java.time.Instant;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/** Reads a file of any format, through any layers of packing. */
final class StoreReader {
  /** Takes a message and says where it was. */
  interface Sink {
    void accept(Place place, String folder, byte[] octets, Instant arrival);
  }

  private final Terminal terminal;
  private final Omissions omissions;
  private final Sink sink;
  private int mailFiles;

  StoreReader(Terminal terminal, Omissions omissions, Sink sink) {
    this.terminal = terminal;
    this.omissions = omissions;
    this.sink = sink;
  }

  /** How many files were mail, or empty as the mbox of an empty folder is. */
  int mailFiles() {
    return mailFiles;
  }

  void read(Path path, Place place) {
    if (place.isNeverMail()) {
      return;
    }
    boolean standardInput = place.file().equals("-");
    try (InputStream file = terminal.open(path)) {
      Instant modified =
          standardInput ? Instant.EPOCH : Files.getLastModifiedTime(path).toInstant();
      Lookahead in = new Lookahead(file);
      if (!standardInput && Files.isRegularFile(path) && Format.ofBinary(in, place) == Format.ZIP) {
        long size = Files.size(path);
        archives(place, new Expansion(place.file(), () -> size), 1).readZip(path);
      } else {
        read(in, place, modified, new Expansion(place.file(), in::position), 1);
      }
    } catch (Terminal.OutputClosed e) {
      throw new UncheckedIOException(e);
    } catch (IOException e) {
      omissions.unreadable(place.file(), e);
    }
  }

  private void read(Lookahead in, Place place, Instant modified, Expansion expansion, int layer)
      throws IOException {
    Format format = Format.ofBinary(in, place);
    switch (format) {
      case GZIP, BZIP2 -> {
        expansion.checkLayer(layer);
        try (InputStream unpacked =
            format == Format.GZIP
                ? GzipCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get()
                : new BZip2CompressorInputStream(in, true)) {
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

  private Archives archives(Place archive, Expansion expansion, int layer) {
    expansion.checkLayer(layer);
    return new Archives(
        archive,
        expansion,
        omissions,
        (in, place, modified) -> {
          try {
            if (!place.isNeverMail()) {
              read(new Lookahead(in), place, modified, expansion, layer + 1);
            }
          } catch (Terminal.OutputClosed e) {
            throw new UncheckedIOException(e);
          } catch (IOException e) {
            omissions.unreadable(place.file(), e);
          }
        });
  }

  /** Without its byte-order mark, and in UTF-8 if an editor saved the file as UTF-16 or UTF-32. */
  private static Lookahead narrowed(Lookahead in) throws IOException {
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

  private void readText(MailLines lines, Place place, Instant modified) throws IOException {
    Format format = Format.ofText(lines, place);
    if (format == Format.MBOX && place.isInMaildir()) {
      // Some delivery agents leave the envelope line there, and quote nothing.
      lines.skipEnvelope();
      format = Format.MESSAGE;
    }
    switch (format) {
      case MESSAGE -> open(place, format).accept(lines.rest(), modified);
      case MBOX -> new Mbox(lines).read(modified, open(place, format));
      case EMLX -> Emlx.read(lines, modified, open(place, format));
      case EMPTY -> mailFiles++;
      case OUTLOOK -> omissions.outlook(place);
      default -> omissions.notMail(place);
    }
  }

  private MessageSink open(Place place, Format format) {
    mailFiles++;
    String folder = FolderNames.of(place, format);
    return (message, arrival) -> {
      byte[] octets = message.toArray();
      if (octets != null) {
        sink.accept(place, folder, octets, arrival);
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
