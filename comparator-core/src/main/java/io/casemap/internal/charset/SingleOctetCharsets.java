package io.casemap.internal.charset;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One-octet charsets that the JDK lacks, or has with gaps that the Encoding Standard fills. */
public final class SingleOctetCharsets {
  private static final int FIRST_GRAPHIC = 0xA0;

  private SingleOctetCharsets() {}

  /** The JDK's charset, with its gaps in 80-9F read as C1 controls and some octets replaced. */
  static Charset patched(String name, Map<Integer, Character> replacements) {
    byte[] octets = new byte[256];
    for (int i = 0; i < octets.length; i++) {
      octets[i] = (byte) i;
    }
    char[] table = new String(octets, Charset.forName(name)).toCharArray();
    for (char c = 0x80; c < FIRST_GRAPHIC; c++) {
      table[c] = table[c] == '\uFFFD' ? c : table[c];
    }
    replacements.forEach((octet, c) -> table[octet] = c);
    return of(name, octet -> table[octet]);
  }

  static Charset latin6() {
    return iso8859(
        "iso-8859-10",
        "\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋ"
            + "ĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞß"
            + "āáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ");
  }

  static Charset latin8() {
    return iso8859(
        "iso-8859-14",
        "\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡ"
            + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶß"
            + "àáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ");
  }

  static Charset userDefined() {
    return of("user-defined", octet -> octet < 0x80 ? octet : 0xF700 + octet);
  }

  private static Charset iso8859(String name, String fromA0) {
    return of(name, octet -> octet < FIRST_GRAPHIC ? octet : fromA0.charAt(octet - FIRST_GRAPHIC));
  }

  private static Charset of(String name, IntUnaryOperator table) {
    return new Tabled(name, table);
  }

  /**
   * Most mail that is not UTF-8 is in one of these, so they convert a whole text without a decoder.
   */
  public static final class Tabled extends DecodeOnlyCharset {
    /** Each octet's UTF-8, with its length in the highest octet. Zero for a gap. */
    private final int[] utf8 = new int[256];

    private final boolean keepsAscii;

    private Tabled(String name, IntUnaryOperator table) {
      super(
          name,
          () -> (octet, out) -> OctetDecoder.appendIfMapped((char) table.applyAsInt(octet), out));
      for (int octet = 0; octet < utf8.length; octet++) {
        int c = table.applyAsInt(octet);
        utf8[octet] = c == '\uFFFD' ? 0 : Utf8.length(c) << 24 | Utf8.asWord(c);
      }
      keepsAscii = IntStream.range(0, 0x80).allMatch(octet -> table.applyAsInt(octet) == octet);
    }

    /** Null if an octet stands for nothing. ASCII is returned itself. */
    public byte @Nullable [] toUtf8(byte[] octets) {
      int ascii = keepsAscii ? Ascii.endOfAscii(octets, 0) : 0;
      if (ascii == octets.length) {
        return octets;
      }
      OctetBuffer out = new OctetBuffer(octets.length + octets.length / 8);
      out.append(octets, 0, ascii);
      int i = ascii;
      while (i < octets.length) {
        int entry = utf8[octets[i++] & 0xFF];
        if (entry == 0) {
          return null;
        }
        for (int shift = 0; shift < Byte.SIZE * (entry >>> 24); shift += Byte.SIZE) {
          out.append(entry >>> shift);
        }
        int end =
            keepsAscii && i < octets.length && octets[i] >= 0 ? Ascii.endOfAscii(octets, i) : i;
        if (end > i) {
          out.append(octets, i, end);
          i = end;
        }
      }
      return out.toArray();
    }
  }
}
