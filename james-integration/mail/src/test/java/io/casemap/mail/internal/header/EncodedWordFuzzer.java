package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.Utf8;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** Any octets: decoding never fails, and words that encode them give them back wherever cut. */
public final class EncodedWordFuzzer {
  private EncodedWordFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    Text anything = decode(new String(octets, ISO_8859_1));
    assertThat(!anything.converted() || Utf8.isValid(anything.octets())).isTrue();

    int cut = octets.length / 2;
    String first = Base64.getEncoder().withoutPadding().encodeToString(Arrays.copyOf(octets, cut));
    String second = HexFormat.of().withPrefix("=").formatHex(octets, cut, octets.length);
    Text text = decode("=?utf-8?B?" + first + "?= =?UTF8?q?" + second + "?=");
    assertThat(text.octets()).isEqualTo(octets);
    assertThat(text.converted()).isEqualTo(Utf8.isValid(octets));
  }

  private static Text decode(String value) {
    return HeaderDecoder.decode(value, List.of(UTF_8), MailRules.DEFAULT);
  }
}
