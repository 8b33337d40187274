package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random text from few, awkward characters, so that near misses are common. */
final class Samples {
  private static final String AWKWARD =
      "aAbBzZ @[`{éÉeE\u0301\u0323ệßẞﬁfFiİıǄǅǆσςΣᾳ\u0345ΐдДёЁ한하\u1112\u1161\u11AB中ｱﾞ㎒\uFDFA𐐨𐐀😀\uFFFF\u0000ⓐ\u00AD\u200Bйи\u0306かガæ";

  private Samples() {}

  static Arbitrary<String> from(String alphabet, int longest) {
    return Arbitraries.of(alphabet.codePoints().mapToObj(Character::toString).toList())
        .list()
        .ofMaxSize(longest)
        .map(characters -> String.join("", characters));
  }

  static Arbitrary<String> wellFormed() {
    return Arbitraries.oneOf(
        from(AWKWARD, 4),
        from(AWKWARD, 40),
        from("azAZ`{@[ ?", 40),
        from("abé ÿµ", 40),
        from("дДё ", 40));
  }

  static Arbitrary<String> anyString() {
    return Arbitraries.oneOf(
        wellFormed(),
        wellFormed(),
        Arbitraries.strings()
            .withChars('a', 'B', 'é', '\uD801', '\uDC28', '\uDC00')
            .ofMaxLength(6));
  }

  static Arbitrary<byte[]> nearlyUtf8() {
    return Arbitraries.randomValue(
        random -> {
          StringBuilder text = new StringBuilder();
          int[] alphabet = AWKWARD.codePoints().toArray();
          random
              .ints(random.nextInt(30), 0, alphabet.length)
              .forEach(i -> text.appendCodePoint(alphabet[i]));
          byte[] octets = text.toString().getBytes(UTF_8);
          if (octets.length > 0 && random.nextBoolean()) {
            octets[random.nextInt(octets.length)] = (byte) random.nextInt(256);
          }
          return octets;
        });
  }
}
