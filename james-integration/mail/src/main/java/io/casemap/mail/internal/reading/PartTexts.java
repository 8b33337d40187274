package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.Hit;
import io.casemap.mail.internal.files.CharsetSample;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.files.FileKind;
import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.files.TextFileType;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Parameters;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Attachments;
import io.casemap.mail.internal.text.MailLabels;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.ResumedStream;
import io.casemap.mail.internal.transfer.UuencodedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/**
 * Hands out the texts of a message's parts, and of the files in them, as far as search.attachments
 * says. One instance serves a message and all that is nested in it, so that its limits hold for
 * all.
 */
final class PartTexts {
  private static final int DEEPEST_FILE = 8;

  /** Past this, a message's further documents and nested files are found only by name. */
  private static final long MOST_NESTED_OCTETS = 96L << 20;

  /** Past this, a message's further documents stay unread for now. */
  private static final Duration LONGEST_EXTRACTION = Duration.ofMinutes(1);

  /** Charged even if it fails at once, or each search would wait for the next files that hang. */
  private static final Duration UNREAD_DOCUMENT = LONGEST_EXTRACTION.dividedBy(3);

  private static final ContentType UNKNOWN =
      new ContentType("application/octet-stream", new Parameters(""));
  private static final ContentType EXTRACTED =
      new ContentType(ContentType.PLAIN_TEXT, new Parameters("; charset=utf-8"));

  private final MailMessage message;
  private final MailRules rules;
  private final TextSink sink;
  private int depth;
  private long nestedOctets;
  private Duration extraction = Duration.ZERO;

  /** Takes a content once more from its start. Returns false if it needs it yet again. */
  interface SecondReading {
    boolean read(InputStream content) throws IOException;
  }

  PartTexts(MailMessage message, TextSink sink) {
    this.message = message;
    this.rules = message.rules();
    this.sink = sink;
  }

  static boolean looksInto(FileKind kind, MailRules rules) {
    return kind != FileKind.OTHER
        && rules.attachments() != Attachments.NAMES
        && (!kind.isDocument() || rules.readsDocuments());
  }

  void handOutName(Text name, TextOrigin file) throws IOException {
    Text shown = WhiteSpace.squeeze(name);
    sink.moveTo(file.ownName());
    sink.take(TextRole.SHOWN_BODY, shown.octets(), shown.charsets());
  }

  Optional<SecondReading> handOut(ContentType type, InputStream content, TextOrigin origin)
      throws IOException {
    boolean isMessageText = type.isText() && origin.kind() == Hit.Kind.BODY;
    if (type.isText()
        && (rules.attachments() == Attachments.NAMES
            || (isMessageText && rules.attachments() == Attachments.TEXT))) {
      return text(type, content, origin);
    }
    byte[] start = content.readNBytes(FileKind.SAMPLE);
    InputStream all = new ResumedStream(start, 0, start.length, content);
    FileKind kind = kindOf(start, type, origin.name());
    if (kind.isDocument() && !looksInto(kind, rules)) {
      message.skipDocument();
    }
    if (!looksInto(kind, rules) || (isMessageText && !kind.isDocument())) {
      return type.isText() ? text(type, all, origin) : Optional.empty();
    }
    if (kind == FileKind.TEXT) {
      return textFile(TextFileType.of(start, type, origin.name()), all, origin);
    }
    ByteBuffer file = Spool.read(all, DocumentReader.LARGEST_FILE);
    boolean replaced = nested(kind, file, origin) && kind.isDocument();
    return type.isText() && !replaced
        ? text(type, new ResumedStream(Spool.open(file), content), origin)
        : Optional.empty();
  }

  /** The name and the type settle only what the content leaves open. */
  private static FileKind kindOf(byte[] start, ContentType type, String fileName) {
    FileKind kind = FileKind.of(start);
    String name = fileName.toLowerCase(Locale.ROOT);
    if (kind == FileKind.SIGNED_DATA && type.mediaType().endsWith("pkcs7-signature")) {
      return FileKind.OTHER;
    }
    boolean isMbox = name.endsWith(".mbox") || type.mediaType().endsWith("/mbox");
    if (kind == FileKind.MESSAGE && isMbox) {
      return FileKind.TEXT;
    }
    return kind == FileKind.TEXT && name.endsWith(".eml") && !type.isText()
        ? FileKind.MESSAGE
        : kind;
  }

  /** Where Tika is at hand, a file with no label is also read in the charset that Tika detects. */
  private Optional<SecondReading> textFile(ContentType type, InputStream content, TextOrigin origin)
      throws IOException {
    if (!rules.readsDocuments() || !MailLabels.isMissing(type.charset())) {
      return text(type, content, origin);
    }
    ByteBuffer file = Spool.read(content, DocumentReader.LARGEST_FILE);
    Optional<SecondReading> again =
        text(type, new ResumedStream(Spool.open(file), content), origin);
    if (file.limit() <= DocumentReader.LARGEST_FILE && !sink.isSatisfied()) {
      Optional<String> label = detectedLabel(file);
      if (label.isPresent()) {
        Parameters labelled = new Parameters("; charset=" + label.get());
        heldText(new ContentType(type.mediaType(), labelled), file, origin);
      }
    }
    return again;
  }

  /** Empty if it would add nothing to the standard reading. */
  private Optional<String> detectedLabel(ByteBuffer file) {
    return CharsetSample.of(file)
        .flatMap(this::extract)
        .flatMap(answer -> answer.pieces().stream().findFirst())
        .map(piece -> new String(piece.octets(), UTF_8))
        .filter(
            label -> {
              Charset charset = CharsetLabels.resolve(label);
              return charset != null && !rules.charsetsFor("").contains(charset);
            });
  }

  private void heldText(ContentType type, ByteBuffer octets, TextOrigin origin) throws IOException {
    sink.moveTo(origin);
    TextPart part = new TextPart(type, rules.withoutRepair(), sink);
    readToTheEnd(again -> part.handOut(again, OutputStream.nullOutputStream()), octets);
  }

  private static void readToTheEnd(SecondReading reading, ByteBuffer octets) throws IOException {
    boolean done = false;
    while (!done) {
      done = reading.read(Spool.open(octets));
    }
  }

  private Optional<SecondReading> text(ContentType type, InputStream content, TextOrigin origin)
      throws IOException {
    boolean mayHoldFiles =
        rules.attachments() != Attachments.NAMES && type.mediaType().equals(ContentType.PLAIN_TEXT);
    UuencodedFiles files = new UuencodedFiles(DocumentReader.LARGEST_FILE);
    sink.moveTo(origin);
    TextPart part = new TextPart(type, rules, sink);
    boolean done = part.handOut(content, mayHoldFiles ? files : OutputStream.nullOutputStream());
    for (UuencodedFiles.File file : files.finish()) {
      member(message.decode(file.name()), file.content().toArray(), origin);
    }
    return done
        ? Optional.empty()
        : Optional.of(
            again -> {
              sink.moveTo(origin);
              return part.handOut(again, OutputStream.nullOutputStream());
            });
  }

  private void member(Text name, byte[] octets, TextOrigin holder) throws IOException {
    TextOrigin origin = holder.inner(name.toString());
    if (name.octets().length > 0) {
      handOutName(name, origin);
    }
    if (octets.length > 0 && mayGoDeeper(octets.length)) {
      depth++;
      Optional<SecondReading> again = handOut(UNKNOWN, new ByteArrayInputStream(octets), origin);
      if (again.isPresent()) {
        readToTheEnd(again.get(), ByteBuffer.wrap(octets));
      }
      depth--;
    }
  }

  private boolean mayGoDeeper(int octets) {
    message.deadline().check();
    nestedOctets += octets;
    return depth < DEEPEST_FILE && nestedOctets <= MOST_NESTED_OCTETS && !sink.isSatisfied();
  }

  /**
   * Returns false if some of the file can never be read. A document that is only unread for now
   * gives true, or its source would be searched in its place and give hits that later vanish.
   */
  private boolean nested(FileKind kind, ByteBuffer file, TextOrigin origin) throws IOException {
    if (!mayGoDeeper(kind.isDocument() ? 0 : file.limit())) {
      return false;
    }
    if (kind.isDocument()) {
      return document(file, origin);
    }
    int start = file.limit() > 3 && file.get(0) == (byte) 0xEF ? 3 : 0;
    ByteBuffer octets = file.duplicate().position(start);
    MailMessage attached = new MailMessage(() -> Spool.open(octets), rules, message.deadline());
    depth++;
    new MessageTexts(attached, sink, this, origin).handOut();
    depth--;
    return true;
  }

  /** Empty if the file stays unread for now, which leaves the message undecided. */
  private Optional<Document> extract(ByteBuffer file) {
    if (extraction.compareTo(LONGEST_EXTRACTION) >= 0) {
      message.leaveDocumentUnread("the documents of one message took more than a minute");
      return Optional.empty();
    }
    Optional<Document> document = message.readDocument(file);
    extraction = extraction.plus(document.map(Document::cost).orElse(UNREAD_DOCUMENT));
    return document;
  }

  private boolean document(ByteBuffer file, TextOrigin origin) throws IOException {
    Document document = extract(file).orElse(null);
    if (document == null) {
      return true;
    }
    for (Document.Piece piece : document.pieces()) {
      member(Text.of(piece.name()), piece.extracted() ? new byte[0] : piece.octets(), origin);
      if (piece.extracted() && mayGoDeeper(piece.octets().length)) {
        heldText(EXTRACTED, ByteBuffer.wrap(piece.octets()), origin.inner(piece.name()));
        Hyphenation.handOut(piece.octets(), sink);
      }
    }
    return document.whole();
  }
}
