package io.casemap.internal.charset;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** One-octet charsets that the JDK lacks, or has with gaps that the Encoding Standard fills. */
final class SingleOctetCharsets {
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
    return new DecodeOnlyCharset(
        name,
        () -> (octet, out) -> OctetDecoder.appendIfMapped((char) table.applyAsInt(octet), out));
  }
}
