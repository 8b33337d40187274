package io.casemap.mail.internal.reading;

import io.casemap.mail.internal.files.TextFileType;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.Decodings;
import io.casemap.mail.internal.text.MailRules;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What a mail client does to one type of text before it shows it. */
final class Display {
  private static final Set<String> CARDS =
      Set.of("text/calendar", "text/x-vcalendar", "text/vcard", "text/x-vcard", "text/directory");

  private final ContentType type;
  private final MailRules rules;
  private final TextSink sink;
  private final boolean card;
  private final boolean json;
  private final boolean xml;
  private final boolean flowed;
  private final boolean joinsWords;

  Display(ContentType type, MailRules rules, TextSink sink) {
    this.type = type;
    this.rules = rules;
    this.sink = sink;
    card = CARDS.contains(type.mediaType());
    json = type.mediaType().equals(TextFileType.JSON);
    xml = type.mediaType().equals(TextFileType.XML);
    flowed = type.mediaType().equals(ContentType.PLAIN_TEXT) && type.has("format", "flowed");
    joinsWords = flowed && type.has("delsp", "yes");
  }

  boolean isCard() {
    return card;
  }

  boolean onlySqueezesSpace() {
    return !(type.isHtml() || card || json || xml || joinsWords);
  }

  /** A card is folded by octets, so a fold can lie inside a character. */
  Decodings unfolded(Decodings part) {
    return card ? part.withOctets(new CardText.Unfolding().decodeAll(part.octets())) : part;
  }

  OutputStream unfolding(OutputStream out) {
    return card ? new DecodingStream(new CardText.Unfolding(), out) : out;
  }

  /** Takes the part's own octets, and hands out the values that have an encoding of their own. */
  OutputStream encodedValues() {
    return card
        ? new QuotedCardValues(
            label -> rules.charsetsFor(label.isEmpty() ? type.charset() : label),
            text -> open(text.charsets(), UnaryOperator.identity(), false))
        : OutputStream.nullOutputStream();
  }

  /**
   * Takes unfolded text, in UTF-8 if it has that charset.
   *
   * @param lines may cut the text into several. HTML is cut only once its markup is gone
   * @param followsWritten the sink has just had the same text as written
   */
  OutputStream open(
      List<Charset> charsets, UnaryOperator<Supplier<OutputStream>> lines, boolean followsWritten) {
    Supplier<OutputStream> squeezed =
        () ->
            new DecodingStream(new WhiteSpace(), new HeldText(sink, TextRole.SHOWN_BODY, charsets));
    if (type.isHtml()) {
      return new HtmlText(lines.apply(squeezed), followsWritten && !sink.needsSqueezedReading());
    }
    return lines.apply(() -> unescaping(squeezed.get())).get();
  }

  private OutputStream unescaping(OutputStream text) {
    OutputStream out = xml ? new CharacterReferences(text, false) : text;
    out = json ? new DecodingStream(new JsonEscapes(), out) : out;
    out = flowed ? new DecodingStream(new FlowedText(joinsWords), out) : out;
    return card ? new DecodingStream(new CardText.Unescaping(), out) : out;
  }
}
