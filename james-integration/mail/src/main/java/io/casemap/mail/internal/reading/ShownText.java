package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Transcoder;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one text part into what a mail client shows of it. */
final class ShownText {
  private static final Set<String> CARDS =
      Set.of("text/calendar", "text/x-vcalendar", "text/vcard", "text/x-vcard", "text/directory");

  private final ContentType type;
  private final MailRules rules;
  private final TextSink sink;
  private final byte[] sample;
  private final boolean whole;
  private final boolean card;
  private final boolean flowed;
  private final boolean joinsWords;

  /** {@code start} is the first of the part's octets, or with {@code whole} all of them. */
  ShownText(ContentType type, MailRules rules, TextSink sink, byte[] start, boolean whole) {
    this.type = type;
    this.rules = rules;
    this.sink = sink;
    this.whole = whole;
    card = CARDS.contains(type.mediaType());
    flowed = type.mediaType().equals(ContentType.PLAIN_TEXT) && type.has("format", "flowed");
    joinsWords = flowed && type.has("delsp", "yes");
    // A card is folded by octets, so a fold can lie inside a character.
    sample = card ? new CardText.Unfolding().decodeAll(start) : start;
  }

  /** Returns the stream to write the part's octets to. */
  OutputStream open() {
    if (!isWanted()) {
      return OutputStream.nullOutputStream();
    }
    List<Charset> labelled = rules.charsetsFor(type.charset());
    List<Charset> charsets =
        CharsetLabels.isUninformative(type.charset())
            ? Stream.concat(metaCharset().stream(), labelled.stream()).toList()
            : labelled;
    return open(Text.firstFitting(sample, charsets, whole));
  }

  /** The same for the reading that charset.repair adds, if it adds one. */
  OutputStream openRepaired() {
    if (whole && !isWanted()) {
      return OutputStream.nullOutputStream();
    }
    List<Charset> labelled = rules.charsetsFor(type.charset());
    boolean unknown = labelled.isEmpty();
    List<Charset> claimed =
        unknown || CharsetLabels.isUninformative(type.charset())
            ? metaCharset().map(List::of).orElse(labelled)
            : labelled;
    if (!whole) {
      return open(CharsetRepair.judgedBy(sample, claimed, rules));
    }
    Charset repair =
        unknown
            ? Text.firstFitting(sample, CharsetRepair.charsets(claimed, rules), true)
            : CharsetRepair.of(sample, claimed, rules);
    return repair == null ? OutputStream.nullOutputStream() : open(repair);
  }

  private boolean isWanted() {
    return !sink.isSatisfied() && (type.isHtml() || card || joinsWords || sink.wantsRespaced());
  }

  private Optional<Charset> metaCharset() {
    return type.isHtml() ? MetaCharset.of(sample) : Optional.empty();
  }

  /** Without a charset, the text is shown as octets. */
  private OutputStream open(@Nullable Charset charset) {
    Supplier<OutputStream> texts =
        () ->
            new Stage(
                new WhiteSpace(), new Outlet(sink, charset == null ? List.of() : List.of(UTF_8)));
    OutputStream out = type.isHtml() ? new HtmlText(texts) : texts.get();
    out = flowed ? new Stage(new FlowedText(joinsWords), out) : out;
    out = card ? new Stage(new CardText.Unescaping(), out) : out;
    out = charset == null || charset.equals(UTF_8) ? out : new Stage(new ToUtf8(charset), out);
    return card ? new Stage(new CardText.Unfolding(), out) : out;
  }

  /** After an invalid sequence it gives one that is invalid in UTF-8, so the text falls back. */
  private static final class ToUtf8 implements ChunkDecoder {
    private final Transcoder transcoder;
    private boolean failed;

    ToUtf8(Charset charset) {
      transcoder = new Transcoder(charset);
    }

    @Override
    public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
      if (!failed) {
        add(transcoder.update(chunk, 0, end), out);
      }
      if (!failed && last) {
        add(transcoder.finish(), out);
      }
      return end;
    }

    private void add(byte @Nullable [] utf8, OctetBuffer out) {
      if (utf8 == null) {
        failed = true;
        out.append(0xFF);
      } else {
        out.append(utf8, 0, utf8.length);
      }
    }
  }
}
