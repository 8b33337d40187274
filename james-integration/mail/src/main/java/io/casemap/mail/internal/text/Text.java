package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.internal.Ascii;
import io.casemap.internal.Utf8;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text with its MIME encoding removed: UTF-8 if it could be converted, else its own octets. */
public final class Text {
  public static final Text EMPTY = of("");

  private final byte[] octets;
  private final boolean converted;

  public Text(byte[] octets, boolean converted) {
    this.octets = octets;
    this.converted = converted;
  }

  public static Text of(String text) {
    return convert(Utf8.encode(text), List.of(UTF_8));
  }

  /** Converts from the first charset in which all the octets are valid. */
  public static Text convert(byte[] octets, List<Charset> charsets) {
    for (Charset charset : charsets) {
      byte[] utf8 = Utf8.convert(octets, charset);
      if (utf8 != null) {
        return new Text(utf8, true);
      }
    }
    return new Text(octets, false);
  }

  /** Same as {@code convert(octets, charsets).key(collation)}, with one pass less. */
  public static TextKey keyOf(byte[] octets, List<Charset> charsets, Collation collation) {
    for (Charset charset : charsets) {
      Key key = collation.key(octets, charset);
      if (!key.fellBack()) {
        return new TextKey(key, true);
      }
    }
    return new Text(octets, false).key(collation);
  }

  /** Like {@link #convert}, for octets that a limit may have cut inside a character. */
  public static Text convertCut(byte[] octets, List<Charset> charsets) {
    for (Charset charset : charsets) {
      byte[] utf8 = convertCut(octets, charset);
      if (utf8 != null) {
        return new Text(utf8, true);
      }
    }
    return new Text(octets, false);
  }

  static byte @Nullable [] convertCut(byte[] octets, Charset charset) {
    byte[] utf8 = Utf8.convert(octets, charset);
    for (int dropped = 1; utf8 == null && dropped < Math.min(4, octets.length); dropped++) {
      utf8 = Utf8.convert(Arrays.copyOf(octets, octets.length - dropped), charset);
    }
    return utf8;
  }

  /** Valid UTF-8 with a character outside ASCII, which text in another charset hardly ever is. */
  public static boolean isPlainlyUtf8(byte[] octets) {
    return Ascii.endOfAscii(octets, 0) < octets.length && Utf8.isValid(octets);
  }

  /** Japanese mailers send ISO-2022-JP with no label, and being 7-bit it would pass for UTF-8. */
  public static boolean hasJisEscape(byte[] octets) {
    int end = octets.length - 2;
    for (int i = Ascii.indexOf('\u001B', octets, 0, end);
        i < end;
        i = Ascii.indexOf('\u001B', octets, i + 1, end)) {
      if (octets[i + 1] == '$' && (octets[i + 2] == 'B' || octets[i + 2] == '@')) {
        return true;
      }
    }
    return false;
  }

  public static boolean keepsAscii(Charset charset) {
    byte[] ascii = "Re: text".getBytes(US_ASCII);
    return Arrays.equals(Utf8.convert(ascii, charset), ascii);
  }

  /** The charsets in which {@link #octets} give this text again. */
  public List<Charset> charsets() {
    return converted ? List.of(UTF_8) : List.of();
  }

  public boolean converted() {
    return converted;
  }

  /** The octets themselves, not a copy. */
  public byte[] octets() {
    return octets;
  }

  /** RFC 5255 section 4.6: text that could not be converted is collated by i;octet. */
  public TextKey key(Collation collation) {
    return new TextKey((converted ? collation : Collation.OCTET).key(octets, UTF_8), converted);
  }

  /** The octets as a string with one char for each, as the header parsers take them. */
  public String octetString() {
    return new String(octets, ISO_8859_1);
  }

  /** A text of the same kind from such a string. */
  public Text withOctets(String octetString) {
    return new Text(octetString.getBytes(ISO_8859_1), converted);
  }

  /** At most {@code length} octets from the start, in whole characters. */
  public Text prefix(int length) {
    if (octets.length <= length) {
      return this;
    }
    int end = length;
    while (converted && Utf8.isContinuation(octets[end])) {
      end--;
    }
    return new Text(Arrays.copyOf(octets, end), converted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text text
        && converted == text.converted
        && Arrays.equals(octets, text.octets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(octets);
  }

  /** For display: octets that are not UTF-8 show as U+FFFD. */
  @Override
  public String toString() {
    return new String(octets, UTF_8);
  }

  /** The index, or the next one if it lies inside a surrogate pair. */
  public static int wholeChar(String text, int index) {
    return index < text.length() && Character.isLowSurrogate(text.charAt(index))
        ? index + 1
        : index;
  }
}
