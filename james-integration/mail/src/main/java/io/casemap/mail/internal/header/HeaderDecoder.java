package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.Decodings;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes one unfolded header value. mime4j's decoder cannot serve: it drops the octets that the
 * fallback needs, and converts each word alone, which breaks a character split between two.
 */
public final class HeaderDecoder {
  private final OctetBuffer utf8;
  private final OctetBuffer original;
  private final MailRules rules;
  private boolean converted = true;

  private HeaderDecoder(int length, MailRules rules) {
    this.rules = rules;
    utf8 = new OctetBuffer(length);
    original = new OctetBuffer(length);
  }

  /**
   * {@code rawCharsets} are for the text outside encoded words. Under rules that repair charsets
   * the result is the repaired reading.
   */
  public static Text decode(String value, List<Charset> rawCharsets, MailRules rules) {
    List<EncodedWord> words = EncodedWord.findAll(value);
    if (words.isEmpty()) {
      return convert(value.getBytes(ISO_8859_1), rawCharsets, rules);
    }
    HeaderDecoder decoder = new HeaderDecoder(value.length(), rules);
    List<byte[]> run = new ArrayList<>();
    List<Charset> runCharsets = List.of();
    int position = 0;
    for (EncodedWord word : words) {
      String gap = value.substring(position, word.start());
      // RFC 2047 section 6.2: white space between two words is not part of the text.
      boolean adjacent = position > 0 && gap.chars().allMatch(Header::isBlank);
      List<Charset> charsets = rules.charsetsFor(word.label());
      byte[] octets = word.octets();
      if (!adjacent || !charsets.equals(runCharsets) || startsWithByteOrderMark(octets)) {
        decoder.addRun(run, runCharsets);
        run.clear();
      }
      if (!adjacent) {
        decoder.addRun(List.of(gap.getBytes(ISO_8859_1)), rawCharsets);
      }
      run.add(octets);
      runCharsets = charsets;
      position = word.end();
    }
    decoder.addRun(run, runCharsets);
    decoder.addRun(List.of(value.substring(position).getBytes(ISO_8859_1)), rawCharsets);
    return new Text(
        (decoder.converted ? decoder.utf8 : decoder.original).toArray(), decoder.converted);
  }

  /** Like {@link #decode}, but leaves encoded words as they are. */
  public static Text convert(byte[] octets, List<Charset> charsets, MailRules rules) {
    if (!rules.repairsCharsets()) {
      return Text.convert(octets, charsets);
    }
    Decodings text = Decodings.ofWhole(octets);
    Charset repair = CharsetRepair.of(text, charsets, rules);
    return text.in(repair == null ? text.firstFitting(charsets) : repair);
  }

  private static boolean startsWithByteOrderMark(byte[] octets) {
    int start = octets.length < 2 ? -1 : ByteBuffer.wrap(octets).getChar();
    return start == 0xFEFF
        || start == 0xFFFE
        || (octets.length >= 4 && ByteBuffer.wrap(octets).getInt() == 0xFEFF);
  }

  /** Converts pieces in one charset as a whole, or failing that one by one. */
  private void addRun(List<byte[]> pieces, List<Charset> charsets) {
    int start = original.length();
    pieces.forEach(piece -> original.append(piece, 0, piece.length));
    if (start == original.length()) {
      return;
    }
    byte[] whole = Arrays.copyOfRange(original.array(), start, original.length());
    if (rules.repairsCharsets() && !fitsOnlyOneByOne(pieces, whole, charsets)) {
      add(convert(whole, charsets, rules));
    } else if (!add(Text.convert(whole, charsets))) {
      for (byte[] piece : pieces) {
        converted &= add(Text.convert(piece, charsets));
      }
    }
  }

  private static boolean fitsOnlyOneByOne(
      List<byte[]> pieces, byte[] whole, List<Charset> charsets) {
    return pieces.size() > 1
        && !Text.convert(whole, charsets).converted()
        && pieces.stream().allMatch(piece -> Text.convert(piece, charsets).converted());
  }

  private boolean add(Text text) {
    if (text.converted()) {
      utf8.append(text.octets(), 0, text.octets().length);
    }
    return text.converted();
  }
}
