package io.casemap.mail.internal.reading;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.util.stream.IntStream;

/**
 * Makes each run of white space one space. A single line end is nothing between two characters of a
 * script that is written without spaces. Octets that are not UTF-8 stay.
 */
public final class WhiteSpace implements ChunkDecoder {
  private static final int LONGEST_SEQUENCE = 4;

  private static final int[] SHOWN_ASCII =
      IntStream.range(0, 0x80).map(c -> isSpace(c) ? ' ' : c).toArray();

  private int beforeRun;
  private boolean inRun;
  private int lineFeeds;
  private int returns;

  static Text squeeze(Text text) {
    return new Text(new WhiteSpace().decodeAll(text.octets()), text.converted());
  }

  public static String squeeze(String text) {
    return text.codePoints().anyMatch(WhiteSpace::isSpace)
        ? squeeze(Text.of(text)).toString()
        : text;
  }

  /** Unicode's White_Space. */
  public static boolean isSpace(int c) {
    return c < 0x2000
        ? c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0xA0 || c == 0x1680
        : c <= 0x200A || c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000;
  }

  /** Thai, Lao, Burmese, Khmer, Han, kana and Bopomofo, and the punctuation of Han and kana. */
  public static boolean isUnspaced(int c) {
    return c >= 0x0E00
        && (c <= 0x0EFF
            || (c >= 0x1000 && c <= 0x109F)
            || (c >= 0x1780 && c <= 0x17FF)
            || (c >= 0x2E80 && c <= 0x312F)
            || (c >= 0x31A0 && c <= 0x31FF)
            || (c >= 0x3400 && c <= 0x9FFF)
            || (c >= 0xF900 && c <= 0xFAFF)
            || (c >= 0xFF01 && c <= 0xFF20)
            || (c >= 0xFF5B && c <= 0xFF9F)
            || (c >= 0x1AFF0 && c <= 0x1B16F)
            || (c >= 0x20000 && c <= 0x3FFFF));
  }

  /** Errs towards true, since the JDK does not know the newest marks. */
  public static boolean mayBeMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.UNASSIGNED
        || c == 0xFF9E
        || c == 0xFF9F;
  }

  /** False if no line end that squeezing removes from this UTF-8 has a mark after it. */
  public static boolean mayJoinAMark(byte[] utf8) {
    for (int i = 0; i < utf8.length; i++) {
      if (utf8[i] == '\n' || utf8[i] == '\r') {
        int c = ' ';
        int next = i + 1;
        while (next < utf8.length && isSpace(c)) {
          i = next - 1;
          c = Utf8.codePointAt(utf8, next, utf8.length);
          next += Utf8.length(c);
        }
        if (isUnspaced(c) && mayBeMark(c)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    byte[] squeezed = out.reserve(end + 1);
    int at = out.length();
    int i = 0;
    while (i < end && (last || i + LONGEST_SEQUENCE <= end)) {
      if (!inRun && chunk[i] > ' ') {
        out.setLength(at);
        i = squeezeAscii(chunk, i, end, out);
        at = out.length();
        continue;
      }
      int c = chunk[i] >= 0 ? chunk[i] : Utf8.codePointAt(chunk, i, end);
      int next = i + (c < 0x80 ? 1 : Utf8.length(c));
      if (isSpace(c)) {
        // A space that was typed before the line end stays.
        beforeRun = inRun || c == '\n' || c == '\r' ? beforeRun : c;
        inRun = true;
        lineFeeds += c == '\n' && lineFeeds < 2 ? 1 : 0;
        returns += c == '\r' && returns < 2 ? 1 : 0;
        i = next;
        continue;
      }
      if (inRun && endRunBefore(c)) {
        squeezed[at++] = ' ';
      }
      beforeRun = c;
      while (i < next) {
        squeezed[at++] = chunk[i++];
      }
    }
    if (last && inRun) {
      squeezed[at++] = ' ';
    }
    out.setLength(at);
    return i;
  }

  /**
   * Goes on to the first octet that is not ASCII. After an ASCII letter every run shows, so this
   * needs no branch, which each space would make the processor mispredict.
   */
  private int squeezeAscii(byte[] chunk, int from, int end, OctetBuffer out) {
    byte[] squeezed = out.array();
    int at = out.length();
    int stop = Ascii.endOfAscii(chunk, from, end);
    int wasSpace = 0;
    for (int i = from; i < stop; i++) {
      int shown = SHOWN_ASCII[chunk[i] & 0x7F];
      int isSpace = ((shown ^ ' ') - 1) >>> 31;
      squeezed[at] = (byte) shown;
      at += 1 - (isSpace & wasSpace);
      wasSpace = isSpace;
    }
    // A run at the end may go on, so its space waits.
    out.setLength(at - wasSpace);
    inRun = wasSpace == 1;
    beforeRun = chunk[from];
    return stop;
  }

  /** Returns whether the run shows. */
  private boolean endRunBefore(int c) {
    boolean shows = Math.max(lineFeeds, returns) != 1 || !isUnspaced(beforeRun) || !isUnspaced(c);
    inRun = false;
    lineFeeds = 0;
    returns = 0;
    return shows;
  }
}
