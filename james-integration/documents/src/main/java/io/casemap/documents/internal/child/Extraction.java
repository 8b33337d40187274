package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.documents.internal.Protocol;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.files.FileKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.WriteOutContentHandler;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessable;
import org.bouncycastle.cms.CMSSignedData;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The pieces of one file. Documents inside it are parsed here. Text files and messages inside it
 * are passed on as they are, so that the host reads them by the rules for any other mail.
 */
final class Extraction {
  private static final int DEEPEST = 8;
  private static final long MOST_UNPACKED = 256L << 20;
  private static final int LONGEST_NAME = 1000;
  private static final Pattern SPACE_AT_LINE_END = Pattern.compile("(?<! ) ++(?=\n)");

  /**
   * The types whose inner files a reader sees. In other documents they are pictures and settings,
   * under names that nobody sees.
   */
  private static final Pattern SHOWS_ITS_FILES =
      Pattern.compile("application/(pdf|vnd\\.ms-outlook)");

  private final TikaParsers parsers;
  private final List<Document.Piece> pieces = new ArrayList<>();
  private int room = Protocol.MOST_TEXT;
  private long unpacked;
  private boolean whole = true;

  Extraction(TikaParsers parsers, byte[] file) {
    this.parsers = parsers;
    document(file, "", true, 0);
  }

  List<Document.Piece> pieces() {
    return pieces;
  }

  boolean isWhole() {
    return whole;
  }

  /** What was read before a fault is kept. */
  private void document(byte[] file, String name, boolean shown, int depth) {
    FileKind kind = FileKind.of(file);
    StringBuilder text = new StringBuilder();
    InnerFiles members = new InnerFiles(name, text, depth + 1);
    try {
      switch (kind) {
        case SIGNED_DATA -> signedContent(file, members);
        case TNEF -> new Winmail(file).handOut(members);
        case TAR -> new Archives(members, parsers).readTar(file);
        case GZIP -> members.file("", () -> new GZIPInputStream(new ByteArrayInputStream(file)));
        case PDF, RTF -> parse(file, kind, members);
        case ZIP, COMPOUND_FILE, OLD_EXCEL -> officeFileOrZip(file, kind, shown, members);
        case TEXT, MESSAGE, OTHER ->
            parsers.charsetOf(file).ifPresent(charset -> text.append(charset.name()));
      }
    } catch (IOException
        | SAXException
        | TikaException
        | CMSException
        | RuntimeException
        | StackOverflowError
        | LinkageError e) {
      whole = false;
    }
    String lines =
        kind == FileKind.PDF ? SPACE_AT_LINE_END.matcher(text).replaceAll("") : text.toString();
    if (!lines.isBlank() || !name.isEmpty()) {
      add(name, true, (lines.isBlank() ? "" : lines).getBytes(UTF_8));
    }
  }

  private void officeFileOrZip(byte[] file, FileKind kind, boolean shown, InnerFiles members)
      throws IOException, SAXException, TikaException {
    Optional<MediaType> type;
    try {
      type = parsers.readableType(file);
    } catch (IOException | RuntimeException damaged) {
      type = Optional.empty();
    }
    if (type.isPresent()) {
      members.holder.set(TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE, type.get().toString());
      parse(file, kind, members);
      // Even an empty workbook gives the names of its sheets. A Strict one gives nothing.
      whole &=
          !type.get().getSubtype().contains("spreadsheetml") || !members.text.toString().isBlank();
    } else if (kind == FileKind.ZIP) {
      new Archives(members, parsers).readZip(file);
    } else {
      // An object inside a document, such as a formula, is no file that a reader misses.
      whole &= !shown;
      parse(file, kind, members);
    }
  }

  private void parse(byte[] file, FileKind kind, InnerFiles members)
      throws IOException, SAXException, TikaException {
    Metadata metadata = members.holder;
    if (kind == FileKind.PDF) {
      metadata.set(TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE, "application/pdf");
    }
    ContentHandler handler =
        new WriteOutContentHandler(
            new Lines(members.text, kind == FileKind.PDF), Math.max(0, room));
    parsers.parse(file, new BodyContentHandler(handler), metadata, members);
    whole &= metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM) == null;
  }

  /**
   * Reads the content of signed data; a detached signature has none. The signature is not checked,
   * as a mail client shows the text anyway.
   */
  private static void signedContent(byte[] file, Members members) throws CMSException, IOException {
    CMSProcessable content = new CMSSignedData(file).getSignedContent();
    if (content != null && content.getContent() instanceof byte[] octets) {
      members.file("", () -> new ByteArrayInputStream(octets));
    }
  }

  private void inner(Members.Content source, String name, boolean shown, int depth)
      throws IOException {
    if (room <= 0 || unpacked > MOST_UNPACKED) {
      throw new IOException("the file unpacks to too much");
    }
    ByteArrayOutputStream octets = new ByteArrayOutputStream();
    try (InputStream content = source.open()) {
      IOUtils.copyLarge(content, octets, 0, FileKind.SAMPLE);
      FileKind kind = FileKind.of(octets.toByteArray());
      if (isRead(kind, shown) && depth <= DEEPEST) {
        IOUtils.copyLarge(
            content, octets, 0, kind.isDocument() ? DocumentReader.LARGEST_FILE : room);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      // A damaged or encrypted member keeps its name and its start, and does not hide the next.
      whole = false;
    }
    byte[] file = octets.toByteArray();
    FileKind kind = FileKind.of(file);
    boolean read = isRead(kind, shown);
    unpacked += file.length;
    boolean pastALimit = read && (depth > DEEPEST || file.length > DocumentReader.LARGEST_FILE);
    whole &= !pastALimit;
    if (kind.isDocument() && !pastALimit) {
      document(file, name, shown, depth);
    } else if (shown) {
      add(name, false, read && !pastALimit ? file : new byte[0]);
    }
  }

  private static boolean isRead(FileKind kind, boolean shown) {
    return kind.isDocument() || (shown && kind != FileKind.OTHER);
  }

  private void add(String name, boolean extracted, byte[] octets) {
    String shortName = name.substring(Math.max(0, name.length() - LONGEST_NAME));
    int length = Math.min(octets.length, room - Protocol.weigh(shortName, 0));
    whole &= length == octets.length;
    // A cut through a character would make the whole text count as octets.
    while (length > 0 && length < octets.length && (octets[length] & 0xC0) == 0x80) {
      length--;
    }
    if (length >= 0) {
      pieces.add(
          new Document.Piece(
              shortName,
              extracted,
              length == octets.length ? octets : Arrays.copyOf(octets, length)));
    }
    room = length < octets.length ? 0 : room - Protocol.weigh(shortName, length);
  }

  /** Is handed each file that is found in a document or an archive. */
  private final class InnerFiles implements EmbeddedDocumentExtractor, Members {
    private final Metadata holder = new Metadata();
    private final String holderName;
    private final StringBuilder text;
    private final int depth;

    InnerFiles(String holderName, StringBuilder text, int depth) {
      this.holderName = holderName;
      this.text = text;
      this.depth = depth;
    }

    @Override
    public void file(String name, Content content) throws IOException {
      String separator = holderName.isEmpty() || name.isEmpty() ? "" : "/";
      inner(content, holderName + separator + name, true, depth);
    }

    @Override
    public void text(String own) {
      text.append(own);
    }

    @Override
    public boolean shouldParseEmbedded(Metadata metadata) {
      return true;
    }

    @Override
    public void parseEmbedded(
        InputStream content, ContentHandler unused, Metadata metadata, boolean asHtml)
        throws IOException {
      Content unclosed = () -> CloseShieldInputStream.wrap(content);
      if (SHOWS_ITS_FILES.matcher(String.valueOf(holder.get(Metadata.CONTENT_TYPE))).lookingAt()) {
        file(
            Objects.requireNonNullElse(metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY), ""),
            unclosed);
      } else {
        // Word can hold a piece of its text as HTML.
        String role = metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE);
        inner(unclosed, holderName, "ALTERNATE_FORMAT_CHUNK".equals(role), depth);
      }
    }
  }

  /**
   * Writes an empty line after each paragraph, since a single line end would join two Chinese
   * words. A PDF has no paragraphs but those that are guessed, so there it writes just the line
   * end.
   */
  private static final class Lines extends DefaultHandler {
    private final StringBuilder text;
    private final boolean guessed;

    Lines(StringBuilder text, boolean guessed) {
      this.text = text;
      this.guessed = guessed;
    }

    @Override
    public void characters(char[] chars, int start, int length) {
      text.append(chars, start, length);
    }

    @Override
    public void ignorableWhitespace(char[] chars, int start, int length) {
      boolean endsLine = length == 1 && chars[start] == '\n';
      if (!endsLine) {
        text.append(chars, start, length);
      } else if (!guessed) {
        text.append("\n\n");
      } else if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
        text.append('\n');
      }
    }
  }
}
