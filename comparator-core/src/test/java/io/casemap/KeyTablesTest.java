package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.Preparation;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tables and their loops, against the chains of filters and the plain reference. */
class KeyTablesTest {
  private static final List<String> ALPHABETS =
      List.of(
          "azAZ@[`{ \t\n\0\u001F\u007F~é",
          "дДёйИи\u0306 ,\nЯ\u0301—",
          "한글 하,.\n힣\uD7B0ꀀ中\u11AB",
          "αᾳΐ\u0345\u0363\u0344\u00AD\u034F ",
          "かカｶﾞ\u3099\u0323中文，一鿿",
          "שָׁלוֹם مَرْحَبًا\u0653\uFDFAทำ้😀𐐨");

  static List<Collation> tabled() {
    return List.of(Collation.UNICODE_CASEMAP, Collation.CASELESS, Collation.LOOSE);
  }

  @BeforeAll
  static void giveEnoughTextForTheTablesToBeFilled() {
    tabled()
        .forEach(collation -> assertThat(collation.key("a".repeat(1 << 20)).length()).isPositive());
  }

  private static byte[] plainKey(Collation collation, String text) {
    if (collation.equals(Collation.UNICODE_CASEMAP)) {
      return Reference.casemap(text);
    }
    Preparation chain = collation.preparation().forStream();
    byte[] utf8 = text.getBytes(UTF_8);
    OctetBuffer key = new OctetBuffer(0);
    chain.append(utf8, 0, utf8.length, key);
    chain.finish(key);
    return key.toArray();
  }

  private static boolean agrees(Collation collation, String text) {
    byte[] expected = plainKey(collation, text);
    return Arrays.equals(collation.key(text).octets(), expected)
        && Arrays.equals(collation.key(text.getBytes(UTF_8), UTF_8).octets(), expected);
  }

  @ParameterizedTest
  @MethodSource("tabled")
  void everyCharAgreesInEachLoopAndBesideMarks(Collation collation) {
    List<String> contexts = List.of("a##b", "и#か#한#글 ", "и#\u0306か#\u3099#\u0323");
    long agreeing =
        IntStream.range(0, 0x10000)
            .filter(c -> !Utf8.isSurrogate(c))
            .mapToObj(Character::toString)
            .filter(
                c -> contexts.stream().allMatch(text -> agrees(collation, text.replace("#", c))))
            .count();
    assertThat(agreeing).isEqualTo(0x10000 - 0x800);
  }

  @ParameterizedTest
  @MethodSource("tabled")
  void longAndDamagedTextsAgree(Collation collation) {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      int[] letters = ALPHABETS.get(i % ALPHABETS.size()).codePoints().toArray();
      int length = 1 + random.nextInt(random.nextInt(10) == 0 ? 1200 : 20);
      int kinds = 1 + random.nextInt(letters.length);
      String text =
          new String(random.ints(length, 0, kinds).map(k -> letters[k]).toArray(), 0, length);
      assertThat(agrees(collation, text)).as(text).isTrue();

      byte[] octets = text.getBytes(UTF_8);
      octets[random.nextInt(octets.length)] = (byte) random.nextInt(256);
      byte[] damaged = Arrays.copyOf(octets, octets.length - random.nextInt(2));
      assertThat(collation.key(damaged, UTF_8).octets())
          .isEqualTo(
              Reference.decode(damaged).map(valid -> plainKey(collation, valid)).orElse(damaged));
    }
  }

  @Test
  void validationAgreesWithTheJdkAtEveryBoundOfTheGrammar() {
    byte[] bounds = HexFormat.of().parseHex("7f808f909fa0bfc1c2dfe0e1ecedeeeff0f1f3f4f5");
    int valid = 0;
    for (int choice = 0; choice < Math.pow(bounds.length, 4); choice++) {
      byte[] text = new byte[36];
      int rest = choice;
      for (int i = 0; i < 4; i++) {
        text[choice % 33 + i] = bounds[rest % bounds.length];
        rest /= bounds.length;
      }
      boolean expected = Arrays.equals(new String(text, UTF_8).getBytes(UTF_8), text);
      assertThat(Utf8.isValid(text)).isEqualTo(expected);
      valid += expected ? 1 : 0;
    }
    assertThat(valid).isGreaterThan(1000);
  }
}
