package io.casemap.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.SingleOctetCharsets;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** UTF-8 as RFC 3629 has it: no overlong forms, no surrogates, nothing above U+10FFFF. */
public final class Utf8 {
  private Utf8() {}

  /** The code point at {@code index}, or -1 if it is ill-formed or runs past {@code end}. */
  public static int codePointAt(byte[] octets, int index, int end) {
    return decode((int) EightOctets.getBefore(octets, index, end));
  }

  /** The code point that four octets start with, the first one lowest, or -1. */
  static int decode(int word) {
    if ((word & 0x80) == 0) {
      return word & 0x7F;
    }
    if (startsWithTwo(word)) {
      int codePoint = decodeTwo(word);
      return codePoint >= 0x80 ? codePoint : -1;
    }
    if (startsWithThree(word)) {
      int codePoint = decodeThree(word);
      return codePoint >= 0x800 && !Character.isSurrogate((char) codePoint) ? codePoint : -1;
    }
    if ((word & 0xC0C0C0F8) == 0x808080F0) {
      int codePoint =
          (word & 0x07) << 18 | (word & 0x3F00) << 4 | (word >>> 10 & 0xFC0) | (word >>> 24 & 0x3F);
      return codePoint >= 0x10000 && codePoint <= 0x10FFFF ? codePoint : -1;
    }
    return -1;
  }

  /**
   * The length of the sequence whose lead is the lowest octet of {@code word}. The constant is a
   * table of 16 hex digits, indexed by the lead's high four bits.
   */
  public static int lengthByLead(int word) {
    return (int) (0x4322_1111_1111_1111L >>> ((word & 0xF0) >>> 2)) & 0xF;
  }

  /** Steps back over at most three continuation octets. */
  public static int startOfCharacterAt(byte[] octets, int index) {
    int i = index;
    while (i > 0 && i > index - 3 && isContinuation(octets[i])) {
      i--;
    }
    return i;
  }

  public static int countCharacters(byte[] utf8) {
    int count = 0;
    for (byte octet : utf8) {
      count += isContinuation(octet) ? 0 : 1;
    }
    return count;
  }

  public static boolean startsWithTwo(int word) {
    return (word & 0xC0E0) == 0x80C0;
  }

  public static int decodeTwo(int word) {
    return (word & 0x1F) << 6 | (word >>> 8 & 0x3F);
  }

  public static boolean startsWithThree(int word) {
    return (word & 0xC0C0F0) == 0x8080E0;
  }

  public static int decodeThree(int word) {
    return (word & 0x0F) << 12 | (word >>> 2 & 0xFC0) | (word >>> 16 & 0x3F);
  }

  /** The octets of a code point, the first one lowest. */
  public static int asWord(int c) {
    if (c < 0x80) {
      return c;
    }
    if (c < 0x800) {
      return 0x80C0 | c >>> 6 | (c & 0x3F) << 8;
    }
    if (c < 0x10000) {
      return 0x8080E0 | c >>> 12 | (c & 0xFC0) << 2 | (c & 0x3F) << 16;
    }
    return 0x808080F0 | c >>> 18 | (c >>> 4 & 0x3F00) | (c & 0xFC0) << 10 | (c & 0x3F) << 24;
  }

  public static int octet(int codePoint, int index) {
    return (asWord(codePoint) >>> (Byte.SIZE * index)) & 0xFF;
  }

  public static int length(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  public static boolean isContinuation(byte octet) {
    return (octet & 0xC0) == 0x80;
  }

  public static boolean isValid(byte[] octets) {
    return Utf8Validator.isValid(octets, octets.length);
  }

  /** The index of the first sequence that is ill-formed or incomplete, or {@code to}. */
  public static int endOfValid(byte[] octets, int from, int to) {
    int i = from;
    while (i < to) {
      long word = EightOctets.getBefore(octets, i, to);
      if ((word & 0x80) == 0) {
        i += EightOctets.countBeforeHighBit(word);
      } else {
        int codePoint = decode((int) word);
        if (codePoint < 0) {
          return i;
        }
        i += length(codePoint);
      }
    }
    return to;
  }

  /** Encodes a string. Where the JDK would write "?" for a lone surrogate, this writes WTF-8. */
  public static byte[] encode(String text) {
    if (!hasLoneSurrogate(text)) {
      return text.getBytes(UTF_8);
    }
    OctetBuffer out = new OctetBuffer(text.length());
    text.codePoints().forEach(out::appendCodePoint);
    return out.toArray();
  }

  /** Converts octets to valid UTF-8, or returns null. Valid UTF-8 is returned itself. */
  public static byte @Nullable [] convert(byte[] octets, Charset charset) {
    if (charset.equals(UTF_8)) {
      return isValid(octets) ? octets : null;
    }
    if (charset instanceof SingleOctetCharsets.Tabled tabled) {
      return tabled.toUtf8(octets);
    }
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(octets)).toString();
      return hasLoneSurrogate(text) ? null : text.getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  public static boolean hasLoneSurrogate(String text) {
    // The JIT drops this loop for a string that is stored as Latin-1.
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= Character.MIN_SURROGATE) {
        return hasLoneSurrogateFrom(text, i);
      }
    }
    return false;
  }

  private static boolean hasLoneSurrogateFrom(String text, int start) {
    int i = start;
    while (i < text.length()) {
      int codePoint = text.codePointAt(i);
      if (isSurrogate(codePoint)) {
        return true;
      }
      i += Character.charCount(codePoint);
    }
    return false;
  }

  public static boolean isSurrogate(int codePoint) {
    return codePoint >>> 11 == Character.MIN_SURROGATE >>> 11;
  }
}
