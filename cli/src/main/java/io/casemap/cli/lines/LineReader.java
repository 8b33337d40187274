package io.casemap.cli.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.stores.Lookahead;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines as people save them: with any line ends, byte-order mark or final newline, or none.
 * It splits octets and not chars, so that a line that cannot be converted stays as it is.
 */
final class LineReader {
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32BE"), Charset.forName("UTF-32LE"), UTF_16BE, UTF_16LE);
  private static final int LOOK = 1 << 16;

  private final Lookahead in;
  private final List<Charset> charsets;
  private final String lineFeed;
  private final String carriageReturn;
  private boolean bareCrEndsLines;

  /** {@code named} is the charset that the user gave or the default, and null if it is unknown. */
  LineReader(InputStream stream, @Nullable Charset named) throws IOException {
    in = new Lookahead(stream, new byte[LOOK]);
    charsets = named == null ? List.of() : List.of(actualCharset(named));
    Charset ends = charsets.stream().filter(WIDE::contains).findFirst().orElse(UTF_8);
    lineFeed = new String("\n".getBytes(ends), ISO_8859_1);
    carriageReturn = new String("\r".getBytes(ends), ISO_8859_1);
    int first = lineLength(LOOK);
    bareCrEndsLines = endAt(first) == 0 && in.findBreak(0, LOOK) < first;
  }

  private Charset actualCharset(Charset named) throws IOException {
    boolean wide = !Text.convert(new byte[] {'\n'}, List.of(named)).converted();
    ByteOrderMark mark = wide || named.equals(UTF_8) ? in.byteOrderMark() : null;
    String start = in.peekArrived();
    // "ÿþ" in Latin-1 looks like the mark of UTF-16, but there a line feed has a zero octet.
    boolean narrow = !wide && start.contains("\n") && !start.contains("\0");
    if (mark != null && (mark.equals(ByteOrderMark.UTF_8) || !narrow)) {
      in.drop(mark.length());
      return Charset.forName(mark.getCharsetName());
    }
    if (!wide) {
      return named;
    }
    // Without a mark, take the byte order in which the label's own decoder reads the start.
    byte[] sample = in.peek(0, Math.max(4, Math.min(start.length(), 128))).getBytes(ISO_8859_1);
    Text read = Text.convertCut(sample, List.of(named));
    return WIDE.stream()
        .filter(order -> read.converted() && read.equals(Text.convertCut(sample, List.of(order))))
        .findFirst()
        .orElse(named);
  }

  /** The next line without its end, or null after the last. */
  @Nullable Text next() throws IOException {
    if (in.at(0) < 0) {
      return null;
    }
    byte[] line = new byte[lineLength(Integer.MAX_VALUE)];
    in.readNBytes(line, 0, line.length);
    in.drop(endAt(0));
    return Text.convert(line, charsets);
  }

  private int lineLength(int most) throws IOException {
    int at = in.findBreak(0, most);
    for (; at < most && in.at(at) >= 0; at = in.findBreak(at + 1, most)) {
      // In a wide charset, that octet may be any part of any character.
      int character = at - at % lineFeed.length();
      if (endAt(character) > 0) {
        return character;
      }
    }
    return at;
  }

  /** The length of the line end at this offset, or 0 if there is none. */
  private int endAt(int offset) throws IOException {
    int cr = in.has(offset, carriageReturn) ? carriageReturn.length() : 0;
    return in.has(offset + cr, lineFeed) ? cr + lineFeed.length() : bareCrEndsLines ? cr : 0;
  }
}
