package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.internal.charset.Transcoder;
import io.casemap.mail.internal.files.TextFileType;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.Decodings;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.io.IOException;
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
  private final Decodings sample;
  private final boolean card;
  private final boolean json;
  private final boolean xml;
  private final boolean flowed;
  private final boolean joinsWords;
  private final List<Charset> labelled;

  /** What an HTML text names for itself, where the part's label is missing or unknown. */
  private final Optional<Charset> meta;

  /** {@code part} has all the part's octets, or the first of them if it is too long to hold. */
  ShownText(ContentType type, MailRules rules, TextSink sink, Decodings part) {
    this.type = type;
    this.rules = rules;
    this.sink = sink;
    card = CARDS.contains(type.mediaType());
    json = type.mediaType().equals(TextFileType.JSON);
    xml = type.mediaType().equals(TextFileType.XML);
    flowed = type.mediaType().equals(ContentType.PLAIN_TEXT) && type.has("format", "flowed");
    joinsWords = flowed && type.has("delsp", "yes");
    // A card is folded by octets, so a fold can lie inside a character.
    sample = card ? part.withOctets(new CardText.Unfolding().decodeAll(part.octets())) : part;
    labelled = rules.charsetsFor(type.charset());
    boolean unnamed = labelled.isEmpty() || CharsetLabels.isUninformative(type.charset());
    meta = type.isHtml() && unnamed ? MetaCharset.of(sample.octets()) : Optional.empty();
  }

  /** Hands out a part that is held whole. */
  void handOut() throws IOException {
    if (isWanted()) {
      handOut(charset());
    }
  }

  /** The same for the reading that charset.repair adds, if it adds one. */
  void handOutRepaired() throws IOException {
    Charset repair =
        labelled.isEmpty()
            ? sample.firstFitting(CharsetRepair.charsets(claimed(), rules))
            : CharsetRepair.of(sample, claimed(), rules);
    if (repair != null && isWanted()) {
      handOut(repair);
    }
  }

  private void handOut(@Nullable Charset charset) throws IOException {
    Text text = sample.in(charset);
    try (OutputStream out = openDecoded(text.converted())) {
      out.write(text.octets());
    }
  }

  /** Returns the stream to write a long part's octets to. */
  OutputStream open() {
    return isWanted() ? open(charset()) : OutputStream.nullOutputStream();
  }

  /** The same for the reading that charset.repair adds. */
  OutputStream openRepaired() {
    return open(CharsetRepair.judgedBy(sample, claimed(), rules));
  }

  /** {@link CharsetRepair#needlessIfValidIn} for the text as shown. */
  @Nullable Charset repairIsNeedlessIfValidIn() {
    return CharsetRepair.needlessIfValidIn(sample, claimed(), rules);
  }

  private boolean isWanted() {
    return !sink.isSatisfied()
        && (type.isHtml() || card || json || xml || joinsWords || sink.wantsRespaced());
  }

  /** Null if the text is shown as octets, as one with an unknown label is. */
  private @Nullable Charset charset() {
    return labelled.isEmpty()
        ? null
        : sample.firstFitting(Stream.concat(meta.stream(), labelled.stream()).toList());
  }

  private List<Charset> claimed() {
    return meta.map(List::of).orElse(labelled);
  }

  private OutputStream open(@Nullable Charset charset) {
    OutputStream out = openDecoded(charset != null);
    out =
        charset == null || charset.equals(UTF_8)
            ? out
            : new DecodingStream(new ToUtf8(charset), out);
    return card ? new DecodingStream(new CardText.Unfolding(), out) : out;
  }

  /** Takes unfolded text: UTF-8 if it was converted, and else its own octets. */
  private OutputStream openDecoded(boolean converted) {
    Supplier<OutputStream> texts =
        () ->
            new DecodingStream(
                new WhiteSpace(),
                new ShownTextStream(sink, converted ? List.of(UTF_8) : List.of()));
    OutputStream out = type.isHtml() ? new HtmlText(texts) : texts.get();
    out = xml ? new CharacterReferences(out, false) : out;
    out = json ? new DecodingStream(new JsonEscapes(), out) : out;
    out = flowed ? new DecodingStream(new FlowedText(joinsWords), out) : out;
    return card ? new DecodingStream(new CardText.Unescaping(), out) : out;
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
