package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.Entity;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A message's parts as Sieve sees them: the strings that its body test compares (RFC 5173 section
 * 5), offered one at a time, and the parts that its loops visit (RFC 5703).
 */
public final class BodyParts {
  /** How much of a part is seen by a comparison that needs the part as a whole. */
  public static final int LONGEST_WHOLE_PART = 4 << 20;

  private BodyParts() {}

  /** A test of one string. */
  @FunctionalInterface
  public interface PartTest {
    /** The content is in the first of the charsets that fits it, or else is just octets. */
    boolean passes(InputStream content, List<Charset> charsets) throws IOException;
  }

  /** Passes a part that contains any of the texts, however long the part is. */
  public static PartTest containingAny(Collation collation, List<String> texts) {
    TextNeedles needles = new TextNeedles(collation, texts);
    return (content, charsets) -> !needles.foundIn(content, charsets).isEmpty();
  }

  /** A part's text for a comparison that cannot stream, cut at {@link #LONGEST_WHOLE_PART}. */
  public static Text readWhole(InputStream content, List<Charset> charsets) throws IOException {
    byte[] octets = content.readNBytes(LONGEST_WHOLE_PART);
    return content.read() < 0 ? Text.convert(octets, charsets) : Text.convertCut(octets, charsets);
  }

  /** :raw, the undecoded body. */
  public static boolean raw(MailMessage message, PartTest test) throws IOException {
    try (InputStream in = message.source().open()) {
      Entity entity = Entity.read(in, message.rules().headerOctets());
      return entity.hasBody() && test.passes(entity.body(), message.rules().charsetsFor(""));
    }
  }

  /** :text, the text parts and attached headers as they are written. */
  public static boolean text(MailMessage message, PartTest test) throws IOException {
    return select(message, type -> type.isText() || type.isAttachedMessage(), test);
  }

  /** The same, without the parts that the rules have searched only as they are shown. */
  public static boolean searchedText(MailMessage message, PartTest test) throws IOException {
    return select(
        message,
        type ->
            (type.isText() || type.isAttachedMessage())
                && SearchableTexts.isSearchedAsWritten(type, message.rules()),
        test);
  }

  /** :content, where each of {@code types} is "type/subtype", "type", or "" for all. */
  public static boolean content(MailMessage message, List<String> types, PartTest test)
      throws IOException {
    return select(
        message,
        type -> types.stream().anyMatch(wanted -> isOfType(type.mediaType(), wanted)),
        test);
  }

  /** The texts as they are shown, each without the space at its ends, and cut as a part is. */
  public static boolean anyShownText(MailMessage message, Predicate<Text> test) throws IOException {
    ShownParts sink = new ShownParts(test);
    SearchableTexts.handOut(message, sink);
    return sink.isSatisfied();
  }

  /** Gives the header and depth of each part within the message. False if a limit hid some. */
  public static boolean visitPartHeaders(MailMessage message, ObjIntConsumer<Header> taker)
      throws IOException {
    return !message.walk(
        new MimeVisitor() {
          @Override
          public void enter(Header header, int depth) {
            if (depth > 0) {
              taker.accept(header, depth);
            }
          }

          @Override
          public boolean content(ContentType type, InputStream content) {
            return false;
          }

          @Override
          public boolean unparsed(InputStream octets) {
            return true;
          }
        });
  }

  /**
   * For extracttext: what is kept of each part's text, in order. A part that holds others has "".
   */
  public static List<String> textOfEach(MailMessage message, UnaryOperator<String> kept)
      throws IOException {
    List<String> texts = new ArrayList<>();
    message.walk(
        new MimeVisitor() {
          @Override
          public void enter(Header header, int depth) {
            texts.add("");
          }

          @Override
          public boolean content(ContentType type, InputStream content) throws IOException {
            boolean hasCharset = type.isText() || !type.charset().isEmpty();
            List<Charset> charsets =
                hasCharset ? message.rules().charsetsFor(type.charset()) : List.of(UTF_8);
            Text text =
                type.isHtml() ? elements(type, content, message) : readWhole(content, charsets);
            // Content that is not valid in its charset gives "" (RFC 5703 section 7).
            texts.set(texts.size() - 1, text.converted() ? kept.apply(text.toString()) : "");
            return false;
          }
        });
    return texts;
  }

  /** The text of the elements, which is the last of the texts that a search finds in HTML. */
  private static Text elements(ContentType type, InputStream html, MailMessage message)
      throws IOException {
    String label = type.charset().replaceAll("[^\\w.:+-]", "");
    ByteArrayOutputStream part = new ByteArrayOutputStream();
    part.writeBytes(("Content-Type: text/html; charset=\"" + label + "\"\r\n\r\n").getBytes(UTF_8));
    part.writeBytes(html.readNBytes(LONGEST_WHOLE_PART));
    MessageSource alone = () -> new ByteArrayInputStream(part.toByteArray());
    Text[] last = {Text.EMPTY};
    anyShownText(
        new MailMessage(alone, message.rules(), message.deadline()),
        text -> {
          last[0] = text;
          return false;
        });
    return last[0];
  }

  private static boolean isOfType(String mediaType, String wanted) {
    String name = wanted.toLowerCase(Locale.ROOT);
    return name.isEmpty() || mediaType.equals(name) || mediaType.startsWith(name + "/");
  }

  private static boolean select(MailMessage message, Predicate<ContentType> selected, PartTest test)
      throws IOException {
    MailRules rules = message.rules();
    MimeVisitor visitor =
        new MimeVisitor() {
          @Override
          public boolean content(ContentType type, InputStream content) throws IOException {
            return selected.test(type) && test.passes(content, rules.charsetsFor(type.charset()));
          }

          @Override
          public boolean frame(ContentType type, InputStream content) throws IOException {
            return content(type, content);
          }

          @Override
          public boolean attachedHeader(ContentType type, Header header) throws IOException {
            return selected.test(type) && test.passes(decoded(message, header), List.of(UTF_8));
          }

          @Override
          public boolean unparsed(InputStream octets) throws IOException {
            return test.passes(octets, List.of());
          }
        };
    return raw(message, (content, charsets) -> true) && message.walk(visitor);
  }

  /** The header of an attached message as one text, which is how Sieve compares it. */
  static InputStream decoded(MailMessage message, Header header) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (Header.Field field : header.fields()) {
      text.writeBytes((field.name() + ":").getBytes(US_ASCII));
      text.writeBytes(message.decode(field.value()).octets());
      text.writeBytes("\r\n".getBytes(US_ASCII));
    }
    return new ByteArrayInputStream(text.toByteArray());
  }
}
