package io.casemap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Any pattern and text: the matcher agrees with trying every way. */
public final class WildcardFuzzer {
  private static final int[] ALPHABET = "*?aAbeé\u0301한하ßﬁf＊𐐨".codePoints().toArray();

  private WildcardFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    int cut = Math.min(octets.length / 3, 7);
    String pattern = spell(octets, 0, cut);
    String text = spell(octets, cut, Math.min(octets.length, 18));
    assertThat(Collation.UNICODE_CASEMAP.wildcard(pattern).matches(text))
        .as("%s on %s", pattern, text)
        .isEqualTo(Reference.wildcard(pattern, text));
  }

  private static String spell(byte[] octets, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> Character.toString(ALPHABET[(octets[i] & 0xFF) % ALPHABET.length]))
        .collect(Collectors.joining());
  }
}
