package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.mail.MailAddress;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.AddressParser;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.header.HeaderDecoder;
import io.casemap.mail.internal.header.SentDate;
import io.casemap.mail.internal.text.Attachments;
import io.casemap.mail.internal.text.MailLabels;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One message, read no further than the questions asked of it need. It decodes each field of its
 * header once, however often it is asked. For one thread.
 */
public final class MailMessage {
  private final MessageSource source;
  private final MailRules rules;
  private final Deadline deadline;
  private final DocumentReader documents;
  private final boolean repairsHeader;
  private final Map<String, List<Text>> values = new HashMap<>();
  private final Map<String, List<Text>> readings = new HashMap<>();
  private final Map<String, List<Address>> addresses = new HashMap<>();
  private @Nullable Header header;
  private @Nullable String textCharset;
  private @Nullable MailMessage repaired;
  private @Nullable String documentsProblem;
  private boolean skippedDocument;

  public MailMessage(MessageSource source, MailRules rules) {
    this(source, rules, Deadline.NONE);
  }

  public MailMessage(MessageSource source, MailRules rules, Deadline deadline) {
    this(source, rules, deadline, DocumentReader.NONE);
  }

  /** Each read of the source and each header value that is decoded checks the deadline. */
  public MailMessage(
      MessageSource source, MailRules rules, Deadline deadline, DocumentReader documents) {
    this(
        deadline.equals(Deadline.NONE) ? source : deadline.guard(source),
        rules,
        deadline,
        documents,
        false);
  }

  private MailMessage(
      MessageSource source,
      MailRules rules,
      Deadline deadline,
      DocumentReader documents,
      boolean repairsHeader) {
    this.source = source;
    this.rules = rules;
    this.deadline = deadline;
    this.documents = documents;
    this.repairsHeader = repairsHeader;
  }

  /**
   * The message whose header values are decoded with charset.repair, for sorting, threading and
   * display. It is this one if the rules have no repair.
   */
  public MailMessage repaired() throws IOException {
    if (repairsHeader || !rules.repairsCharsets()) {
      return this;
    }
    if (repaired == null) {
      repaired = new MailMessage(source, rules, deadline, documents, true);
      repaired.header = header();
    }
    return repaired;
  }

  /** The same message under a deadline. A header that was read is not read again. */
  public MailMessage until(Deadline end) {
    MailMessage limited = new MailMessage(source, rules, end, documents);
    limited.header = header;
    return limited;
  }

  /** The same message, in whose attached files a search does not look. */
  public MailMessage withoutAttachments() {
    MailRules narrower = rules.with(MailRules.ATTACHMENTS, Attachments.NAMES.toString());
    MailMessage same = new MailMessage(source, narrower, deadline, documents, repairsHeader);
    same.header = header;
    return same;
  }

  /** Empty if it cannot be read just now. A document has a time limit of its own. */
  public Optional<Document> readDocument(ByteBuffer file) {
    return deadline.excluding(
        () -> {
          try {
            return Optional.of(documents.read(file, deadline::stopIfAbandoned));
          } catch (DocumentReader.Unavailable e) {
            leaveDocumentUnread(String.valueOf(e.getMessage()));
            return Optional.empty();
          }
        });
  }

  /** From now on, a text that was not found in this message may still be in it. */
  public void leaveDocumentUnread(String why) {
    if (documentsProblem == null) {
      documentsProblem = why;
    }
  }

  /** Why a search of this message has left out a document, if it has. */
  public Optional<String> documentsProblem() {
    return Optional.ofNullable(documentsProblem);
  }

  public void skipDocument() {
    skippedDocument = true;
  }

  /** Whether a search has passed a document by, since the rules do not ask for its text. */
  public boolean skippedDocument() {
    return skippedDocument;
  }

  /** Throws if a search has left out documents, for callers that must not give a partial answer. */
  public void requireDocumentsRead() throws DocumentReader.Unavailable {
    if (documentsProblem != null) {
      throw new DocumentReader.Unavailable(documentsProblem);
    }
  }

  public MessageSource source() {
    return source;
  }

  public MailRules rules() {
    return rules;
  }

  /** Reading and decoding check the deadline themselves. Other long work must check it too. */
  public Deadline deadline() {
    return deadline;
  }

  public Header header() throws IOException {
    if (header == null) {
      try (InputStream in = source.openHeader()) {
        header = Entity.read(in, rules.headerOctets()).header();
      }
    }
    return header;
  }

  /** The decoded value of every field with this name. */
  public List<Text> values(String name) throws IOException {
    return once(values, name, value -> List.of(decode(value)));
  }

  /** Decodes one value of a field. */
  public interface ValueReader<T> {
    List<T> read(String value) throws IOException;
  }

  /** Caches the texts that HeaderReadings makes of the fields with this name. */
  public List<Text> readings(String name, ValueReader<Text> reader) throws IOException {
    return once(readings, name, reader);
  }

  private <T> List<T> once(Map<String, List<T>> known, String name, ValueReader<T> reader)
      throws IOException {
    String key = name.toLowerCase(Locale.ROOT);
    List<T> all = known.get(key);
    if (all == null) {
      List<T> read = new ArrayList<>(1);
      for (String value : header().values(name)) {
        read.addAll(reader.read(value));
      }
      all = List.copyOf(read);
      known.put(key, all);
    }
    return all;
  }

  /** The decoded value of the first field with this name, or empty text. */
  public Text value(String name) throws IOException {
    return decode(header().first(name));
  }

  /** The entries of every field with this name. */
  public List<Address> addresses(String name) throws IOException {
    return once(addresses, name, this::parseAddresses);
  }

  /** The same for display, without the names of groups. */
  public List<MailAddress> shownAddresses(String name) throws IOException {
    return repaired().addresses(name).stream()
        .filter(address -> !address.group())
        .map(address -> new MailAddress(address.name().toString(), address.spec().toString()))
        .toList();
  }

  /** RFC 5256 section 2.2. */
  public Instant sentDate() throws IOException {
    Optional<Instant> date = SentDate.parse(header().first("Date"));
    return date.isPresent() ? date.get() : source.arrival();
  }

  /**
   * The date that sorts and threads the message. Under date.repair, the arrival replaces a date
   * that is over a day later, since spam is dated ahead to stay on top of a list.
   */
  public Instant sortDate() throws IOException {
    Instant sent = sentDate();
    Instant arrival = rules.repairsDates() ? source.arrival() : Instant.EPOCH;
    return !arrival.equals(Instant.EPOCH) && sent.isAfter(arrival.plus(Duration.ofDays(1)))
        ? arrival
        : sent;
  }

  /** The day that the Date header names, for SENTON and its kin. */
  public Optional<LocalDate> sentDay() throws IOException {
    return SentDate.parseDay(header().first("Date"));
  }

  public Text decode(String value) throws IOException {
    return HeaderDecoder.decode(Header.unfold(value), rawCharsets(value), headerRules());
  }

  /** Decodes a parameter's value, which has a label of its own (RFC 2231). */
  public Text decode(String value, String label) {
    return HeaderDecoder.decode(value, rules.charsetsFor(label), headerRules());
  }

  private MailRules headerRules() {
    return repairsHeader ? rules : rules.withoutRepair();
  }

  /** Converts first, since in Shift_JIS and Big5 half a character can look like "@" or "\". */
  public List<Address> parseAddresses(String value) throws IOException {
    Text converted =
        HeaderDecoder.convert(
            Header.unfold(value).getBytes(ISO_8859_1), rawCharsets(value), headerRules());
    return AddressParser.parse(converted.octetString(), headerRules());
  }

  /**
   * For a header's 8-bit text: UTF-8; else the charset of the message's text; else the fallback.
   */
  private List<Charset> rawCharsets(String value) throws IOException {
    deadline.check();
    byte[] octets = value.getBytes(ISO_8859_1);
    if (Text.hasJisEscape(octets)) {
      return Stream.concat(rules.charsetsFor("iso-2022-jp").stream(), Stream.of(UTF_8)).toList();
    }
    if (Utf8.isValid(octets)) {
      return List.of(UTF_8);
    }
    return Stream.concat(rules.charsetsFor(textCharset()).stream(), rules.charsetsFor("").stream())
        .filter(charset -> Text.keepsAscii(charset) && Utf8.convert(octets, charset) != null)
        .limit(1)
        .toList();
  }

  /** The label of the first text part that has a useful one, or "". */
  private String textCharset() throws IOException {
    if (textCharset == null) {
      ContentType type = ContentType.of(header(), ContentType.PLAIN_TEXT);
      textCharset = type.isMultipart() ? firstTextCharset().orElse(type.charset()) : type.charset();
    }
    return textCharset;
  }

  private Optional<String> firstTextCharset() throws IOException {
    List<String> labels = new ArrayList<>();
    walk(
        (type, content) ->
            type.isText() && !MailLabels.isMissing(type.charset()) && labels.add(type.charset()));
    return labels.stream().findFirst();
  }

  public boolean walk(MimeVisitor visitor) throws IOException {
    try (InputStream in = source.open()) {
      return MimeWalker.walk(in, rules, visitor);
    }
  }
}
