package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.charset.CharsetLabels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One message, read no further than the questions asked of it need. For one thread. */
public final class MailMessage {
  private static final Pattern ADDRESS_FIELD =
      Pattern.compile("(?i)(resent-)?(from|to|cc|bcc|sender|reply-to)");
  private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");

  private final MessageSource source;
  private final MailRules rules;
  private @Nullable Header header;
  private @Nullable String textCharset;

  public MailMessage(MessageSource source, MailRules rules) {
    this.source = source;
    this.rules = rules;
  }

  public MessageSource source() {
    return source;
  }

  MailRules rules() {
    return rules;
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
    List<Text> texts = new ArrayList<>();
    for (String value : header().values(name)) {
      texts.add(decode(value));
    }
    return texts;
  }

  /** The decoded value of the first field with this name, or empty text. */
  public Text value(String name) throws IOException {
    return decode(header().first(name));
  }

  /** Decodes a value that a host read from this message's header as a string. */
  public Text decodeHostValue(String value) throws IOException {
    return decode(new String(HeaderLines.octetsOf(value), ISO_8859_1));
  }

  /** The entries of every field with this name. */
  public List<Address> addresses(String name) throws IOException {
    List<Address> addresses = new ArrayList<>();
    for (String value : header().values(name)) {
      addresses.addAll(parseAddresses(value));
    }
    return addresses;
  }

  /** RFC 5256 section 2.2. */
  public Instant sentDate() throws IOException {
    Optional<Instant> date = SentDate.parse(header().first("Date"));
    return date.isPresent() ? date.get() : source.arrival();
  }

  /** The day that the Date header names, for SENTON and its kin. */
  public Optional<LocalDate> sentDay() throws IOException {
    return SentDate.parseDay(header().first("Date"));
  }

  /** Every text in which a search of the fields with this name looks. */
  List<Text> readings(String name) throws IOException {
    List<Text> readings = new ArrayList<>(1);
    for (String value : header().values(name)) {
      readings.addAll(readings(name, value));
    }
    return readings;
  }

  /**
   * A value as written, and as a mail client shows it where that differs: with each fold as one
   * space, and each address as "name <local@domain>" without quotes and comments.
   */
  List<Text> readings(String name, String value) throws IOException {
    Text written = decode(value);
    List<Text> readings = new ArrayList<>(List.of(written));
    if (value.contains("\n\t") || value.contains("\n  ")) {
      readings.add(decode(FOLD.matcher(value).replaceAll(" ")));
    }
    if (mayHideAddresses(value) && ADDRESS_FIELD.matcher(name).matches()) {
      for (Address address : parseAddresses(value)) {
        String shown = address.name().octetString() + " <" + address.spec().octetString() + ">";
        Text text =
            Text.convert(
                shown.trim().getBytes(ISO_8859_1),
                written.converted() ? List.of(UTF_8) : List.of());
        if (!address.group()) {
          readings.add(text);
        }
      }
    }
    return readings;
  }

  private static boolean mayHideAddresses(String value) {
    return value.contains("\"")
        || value.contains("(")
        || value.contains(" @")
        || value.contains("@ ");
  }

  Text decode(String value) throws IOException {
    return HeaderDecoder.decode(Header.unfold(value), rawCharsets(value), rules);
  }

  /** Converts first, since in Shift_JIS and Big5 half a character can look like "@" or "\". */
  private List<Address> parseAddresses(String value) throws IOException {
    Text converted = Text.convert(Header.unfold(value).getBytes(ISO_8859_1), rawCharsets(value));
    return AddressParser.parse(converted.octetString(), rules);
  }

  /**
   * For a header's 8-bit text: UTF-8; else the charset of the message's text; else the fallback.
   */
  private List<Charset> rawCharsets(String value) throws IOException {
    byte[] octets = value.getBytes(ISO_8859_1);
    // Japanese mailers send ISO-2022-JP raw too, and being 7-bit it would pass for UTF-8.
    if (value.contains("\u001B$B")) {
      return Stream.concat(rules.charsetsFor("iso-2022-jp").stream(), Stream.of(UTF_8)).toList();
    }
    if (Utf8.isValid(octets)) {
      return List.of(UTF_8);
    }
    return Stream.concat(rules.charsetsFor(textCharset()).stream(), rules.charsetsFor("").stream())
        .filter(charset -> keepsAscii(charset) && Utf8.convert(octets, charset) != null)
        .limit(1)
        .toList();
  }

  private static boolean keepsAscii(Charset charset) {
    byte[] ascii = "Re: text".getBytes(US_ASCII);
    return Arrays.equals(Utf8.convert(ascii, charset), ascii);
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
            type.isText()
                && !CharsetLabels.isUninformative(type.charset())
                && labels.add(type.charset()));
    return labels.stream().findFirst();
  }

  boolean walk(MimeVisitor visitor) throws IOException {
    try (InputStream in = source.open()) {
      return MimeWalker.walk(in, rules, visitor);
    }
  }
}
