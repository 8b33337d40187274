package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.documents.internal.Protocol;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.files.FileKind;
import io.casemap.mail.internal.transfer.ResumedStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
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
      Pattern.compile(
          "application/(zip|java-archive|epub\\+zip|pdf|vnd\\.ms-tnef|vnd\\.ms-outlook)");

  private final TikaParsers parsers;
  private final List<Document.Piece> pieces = new ArrayList<>();
  private int room = Protocol.MOST_TEXT;
  private long unpacked;
  private boolean whole = true;

  Extraction(TikaParsers parsers, byte[] file) {
    this.parsers = parsers;
    document(file, "", 0);
  }

  List<Document.Piece> pieces() {
    return pieces;
  }

  boolean isWhole() {
    return whole;
  }

  /** What was read before a fault is kept. */
  private void document(byte[] file, String name, int depth) {
    FileKind kind = FileKind.of(file);
    StringBuilder text = new StringBuilder();
    Metadata metadata = new Metadata();
    if (kind == FileKind.PDF) {
      metadata.set(TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE, "application/pdf");
    }
    try {
      if (kind == FileKind.SIGNED_DATA) {
        signedContent(file, name, depth);
      } else {
        ContentHandler handler =
            new WriteOutContentHandler(new Lines(text, kind == FileKind.PDF), Math.max(0, room));
        parsers.parse(
            file,
            new BodyContentHandler(handler),
            metadata,
            new InnerFiles(metadata, name, depth + 1));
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
    whole &= metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM) == null;
    String lines =
        kind == FileKind.PDF ? SPACE_AT_LINE_END.matcher(text).replaceAll("") : text.toString();
    if (!lines.isBlank() || !name.isEmpty()) {
      add(name, true, (lines.isBlank() ? "" : lines).getBytes(UTF_8));
    }
  }

  /**
   * Reads the content of signed data; a detached signature has none. The signature is not checked,
   * as a mail client shows the text anyway.
   */
  private void signedContent(byte[] file, String name, int depth) throws CMSException, IOException {
    CMSProcessable content = new CMSSignedData(file).getSignedContent();
    if (content != null && content.getContent() instanceof byte[] octets) {
      inner(new ByteArrayInputStream(octets), name, true, depth + 1);
    }
  }

  private void inner(InputStream content, String name, boolean shown, int depth)
      throws IOException {
    if (room <= 0 || unpacked > MOST_UNPACKED) {
      throw new IOException("the file unpacks to too much");
    }
    byte[] start = content.readNBytes(FileKind.SAMPLE);
    FileKind kind = FileKind.of(start);
    boolean read = kind.isDocument() || (shown && kind != FileKind.OTHER);
    byte[] file =
        read && depth <= DEEPEST
            ? new ResumedStream(start, 0, start.length, content)
                .readNBytes(kind.isDocument() ? DocumentReader.LARGEST_FILE + 1 : room)
            : new byte[0];
    unpacked += Math.max(start.length, file.length);
    boolean pastALimit = read && (depth > DEEPEST || file.length > DocumentReader.LARGEST_FILE);
    whole &= !pastALimit;
    if (kind.isDocument() && !pastALimit) {
      document(file, name, depth);
    } else if (shown) {
      add(name, false, pastALimit ? new byte[0] : file);
    }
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

  /** Tika hands it each file that it finds in a document. */
  private final class InnerFiles implements EmbeddedDocumentExtractor {
    private final Metadata holder;
    private final String holderName;
    private final int depth;

    InnerFiles(Metadata holder, String holderName, int depth) {
      this.holder = holder;
      this.holderName = holderName;
      this.depth = depth;
    }

    @Override
    public boolean shouldParseEmbedded(Metadata metadata) {
      return true;
    }

    @Override
    public void parseEmbedded(
        InputStream content, ContentHandler unused, Metadata metadata, boolean asHtml)
        throws IOException {
      String type = String.valueOf(holder.get(Metadata.CONTENT_TYPE));
      String own =
          Objects.requireNonNullElse(metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY), "");
      boolean listed = SHOWS_ITS_FILES.matcher(type).lookingAt();
      // Tika gives the body of a winmail.dat as a file, and Word can hold a piece of its text as
      // HTML.
      boolean isHoldersText =
          (type.endsWith("tnef") && own.equals("message.rtf"))
              || "ALTERNATE_FORMAT_CHUNK"
                  .equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
      String name =
          !listed || isHoldersText || own.isEmpty()
              ? holderName
              : holderName.isEmpty() ? own : holderName + "/" + own;
      try {
        inner(content, name, listed || isHoldersText, depth);
      } catch (IOException e) {
        // One damaged member does not hide the next.
        whole = false;
        if (room <= 0 || unpacked > MOST_UNPACKED) {
          throw e;
        }
        add(name, false, new byte[0]);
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
