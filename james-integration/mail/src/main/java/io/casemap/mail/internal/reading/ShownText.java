package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Transcoder;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one text part into what a mail client shows of it. */
record ShownText(ContentType type, MailRules rules, TextSink sink) {
  private static final Set<String> HTML = Set.of("text/html", "text/x-amp-html", "text/watch-html");
  private static final Set<String> CARDS =
      Set.of("text/calendar", "text/x-vcalendar", "text/vcard", "text/x-vcard", "text/directory");

  /**
   * Returns the stream to write the part's octets to.
   *
   * @param start the first of those octets, or with {@code whole} all of them
   */
  OutputStream open(byte[] start, boolean whole) {
    boolean html = HTML.contains(type.mediaType());
    boolean card = CARDS.contains(type.mediaType());
    boolean flowed =
        type.mediaType().equals(ContentType.PLAIN_TEXT) && type.has("format", "flowed");
    boolean joinsWords = flowed && type.has("delsp", "yes");
    if (sink.isSatisfied() || !(html || card || joinsWords || sink.wantsRespaced())) {
      return OutputStream.nullOutputStream();
    }
    // A card is folded by octets, so a fold can lie inside a character.
    byte[] sample = card ? new CardText.Unfolding().decodeAll(start) : start;
    Charset charset = Text.firstFitting(sample, charsets(html, start), whole);
    Supplier<OutputStream> texts =
        () ->
            new Stage(
                new WhiteSpace(), new Outlet(sink, charset == null ? List.of() : List.of(UTF_8)));
    OutputStream out = html ? new HtmlText(texts) : texts.get();
    out = flowed ? new Stage(new FlowedText(joinsWords), out) : out;
    out = card ? new Stage(new CardText.Unescaping(), out) : out;
    out = charset == null || charset.equals(UTF_8) ? out : new Stage(new ToUtf8(charset), out);
    return card ? new Stage(new CardText.Unfolding(), out) : out;
  }

  private List<Charset> charsets(boolean html, byte[] start) {
    List<Charset> labelled = rules.charsetsFor(type.charset());
    return html && CharsetLabels.isUninformative(type.charset())
        ? Stream.concat(MetaCharset.of(start).stream(), labelled.stream()).toList()
        : labelled;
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
