package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;

/** Any octets: the key and the streamed search agree with the plain reference. */
public final class Utf8Fuzzer {
  private static final Needle NEEDLE = Collation.UNICODE_CASEMAP.needle("ae");

  private Utf8Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    Key key = Collation.UNICODE_CASEMAP.key(octets, UTF_8);
    Optional<String> text = Reference.decode(octets);
    assertThat(key.octets()).isEqualTo(Reference.casemap(octets));
    assertThat(key.fellBack()).isEqualTo(text.isEmpty());
    assertThat(Collation.OCTET.key(octets, UTF_8).fellBack()).isEqualTo(text.isEmpty());
    assertThat(Collation.CASELESS.key(octets, UTF_8).octets())
        .isEqualTo(text.map(Reference::caseless).orElse(octets));
    CharsetFuzzer.checkStreamAgreesWithKey(NEEDLE, key, octets, UTF_8);
  }
}
