package io.casemap.internal.charset;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For a charset's usual name, the charset that senders mean by it. */
final class Supersets {
  private Supersets() {}

  /** Takes a lower-case name. Throws IllegalArgumentException if this JDK lacks what is needed. */
  static Charset of(String name) {
    return switch (name) {
      case "us-ascii", "iso-8859-1" -> of("windows-1252");
      case "iso-8859-9" -> of("windows-1254");
      case "tis-620", "x-iso-8859-11" -> of("x-windows-874");
      case "x-windows-874",
          "windows-1250",
          "windows-1251",
          "windows-1252",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "windows-1258" ->
          SingleOctetCharsets.patched(name, Map.of());
      case "windows-1255" -> SingleOctetCharsets.patched(name, Map.of(0xCA, '\u05BA'));
      case "koi8-u" -> SingleOctetCharsets.patched(name, Map.of(0xAE, 'ў', 0xBE, 'Ў'));
      case "x-maccyrillic", "x-macukraine" ->
          SingleOctetCharsets.patched("x-macukraine", Map.of(0xFF, '€'));
      case "iso-8859-10" -> SingleOctetCharsets.latin6();
      case "iso-8859-14" -> SingleOctetCharsets.latin8();
      case "x-user-defined" -> SingleOctetCharsets.userDefined();
      case "gb2312", "gbk", "x-mswin-936", "gb18030" ->
          new DecodeOnlyCharset("gb18030", Gb18030Decoder::new);
      case "hz-gb-2312" -> new DecodeOnlyCharset(name, HzDecoder::new);
      case "big5", "big5-hkscs", "x-windows-950" -> Charset.forName("x-MS950-HKSCS");
      case "euc-kr" -> Charset.forName("x-windows-949");
      case "shift_jis" -> Charset.forName("windows-31j");
      case "euc-jp" -> new DecodeOnlyCharset(name, EucJpDecoder::new);
      case "iso-2022-jp", "iso-2022-jp-2" ->
          new DecodeOnlyCharset("iso-2022-jp", Iso2022JpDecoder::new);
      case "utf-7" -> new DecodeOnlyCharset(name, Utf7Decoder::new);
      case "utf-16" -> wide(name, 2, null);
      case "utf-16be" -> wide(name, 2, ByteOrder.BIG_ENDIAN);
      case "utf-16le" -> wide(name, 2, ByteOrder.LITTLE_ENDIAN);
      case "utf-32" -> wide(name, 4, null);
      case "utf-32be" -> wide(name, 4, ByteOrder.BIG_ENDIAN);
      case "utf-32le" -> wide(name, 4, ByteOrder.LITTLE_ENDIAN);
      default -> Charset.forName(name);
    };
  }

  private static Charset wide(String name, int width, @Nullable ByteOrder order) {
    return new DecodeOnlyCharset(name, () -> new WideDecoder(width, order));
  }
}
