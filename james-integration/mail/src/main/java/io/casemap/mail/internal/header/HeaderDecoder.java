package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.OctetBuffer;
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
  private boolean converted = true;

  private HeaderDecoder(int length) {
    utf8 = new OctetBuffer(length);
    original = new OctetBuffer(length);
  }

  /** {@code rawCharsets} are for the text outside encoded words. */
  public static Text decode(String value, List<Charset> rawCharsets, MailRules rules) {
    List<EncodedWord> words = EncodedWord.findAll(value);
    if (words.isEmpty()) {
      return Text.convert(value.getBytes(ISO_8859_1), rawCharsets);
    }
    HeaderDecoder decoder = new HeaderDecoder(value.length());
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
    if (start < original.length()
        && !add(Arrays.copyOfRange(original.array(), start, original.length()), charsets)) {
      for (byte[] piece : pieces) {
        converted &= add(piece, charsets);
      }
    }
  }

  private boolean add(byte[] octets, List<Charset> charsets) {
    Text text = Text.convert(octets, charsets);
    if (text.converted()) {
      utf8.append(text.octets(), 0, text.octets().length);
    }
    return text.converted();
  }
}
