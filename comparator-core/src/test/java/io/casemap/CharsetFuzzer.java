package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.charset.CharsetLabels;
import java.nio.charset.Charset;
import java.util.List;

/** Any octets in a charset that we decode ourselves: no exception, and cuts change nothing. */
public final class CharsetFuzzer {
  private static final List<String> LABELS =
      List.of(
          "utf-7",
          "utf-16",
          "utf-32",
          "iso-2022-jp",
          "euc-jp",
          "hz-gb-2312",
          "gb2312",
          "iso-2022-kr",
          "iso-2022-cn",
          "shift_jis",
          "big5",
          "euc-kr",
          "windows-1253");

  private CharsetFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    for (String label : LABELS) {
      Key key = Collation.UNICODE_CASEMAP.key(octets, label);
      String whole = key.fellBack() ? "A" : new String(key.octets(), UTF_8);
      Key converted = Collation.OCTET.key(octets, label);
      Needle needle =
          Collation.UNICODE_CASEMAP.needle(
              key.fellBack() ? whole : new String(converted.octets(), UTF_8));
      assertThat(key.fellBack() || needle.foundIn(key)).as(label).isTrue();
      checkStreamAgreesWithKey(needle, key, octets, CharsetLabels.resolve(label));
    }
  }

  static void checkStreamAgreesWithKey(Needle needle, Key key, byte[] octets, Charset charset) {
    for (int piece : new int[] {1, 3, 5000}) {
      Needle.Scanner scanner = needle.scanner(charset);
      for (int i = 0; i < octets.length; i += piece) {
        scanner.update(octets, i, Math.min(piece, octets.length - i));
      }
      assertThat(scanner.finish())
          .as("%s in pieces of %d", charset, piece)
          .isEqualTo(needle.foundIn(key));
      assertThat(scanner.fellBack())
          .as("%s in pieces of %d", charset, piece)
          .isEqualTo(key.fellBack());
    }
  }
}
