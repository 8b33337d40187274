package io.casemap;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.Utf8;
import io.casemap.internal.casing.Decomposer;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.search.LongTextSearch;
import io.casemap.internal.search.Skeletons;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A long text is searched without making its key, and must answer as its key does. */
class LongTextSearchTest {
  /** Text that the filter skips, of one, two, three and four octets a character. */
  private static final List<String> PADDINGS = List.of("_", "җ", "龍", "_җ龍", "_____😀");

  private static final byte[] ENOUGH_FOR_A_FILTER =
      "_".repeat(LongTextSearch.OCTETS_BEFORE_FILTER).getBytes(UTF_8);

  private static final List<String> ALPHABETS =
      List.of(
          "abAB ",
          "tmTM™℡elEL…. ﬁfiFIⓐaª",
          "eéEÉệ\u0301\u0323\u0302cç ",
          "ийИЙ\u0306дД ",
          "한하ᄒ\u1161\u11ABㅎ글㈛() ",
          "かがカガｶﾞ\u3099㌀アパート中",
          "ɐⱯȿⱾ¼1⁄4ſsSßẞ",
          "𐐨𐐀𝐚𝐀aA😀🄪",
          "αᾳι\u0345\u0363\u00AD\u200B\n",
          "\uFDFAصلى ه\u064Eآا\u0653",
          "ো\u09C7\u09BEক\u09CD\0\u007Fทำา\u0E4D\u0E48");

  @ParameterizedTest
  @MethodSource("io.casemap.EverydayUseTest#searching")
  void agreesWithTheKey(Collation collation) {
    Random random = new Random(collation.name().hashCode());
    int tries = Skeletons.existFor(collation.preparation()) ? 8000 : 1500;
    int found = 0;
    for (int i = 0; i < tries; i++) {
      String alphabet = pick(ALPHABETS, random);
      String part = spell(alphabet, random.nextInt(random.nextInt(8) == 0 ? 50 : 12), random);
      String padding = random.nextInt(4) == 0 ? alphabet : pick(PADDINGS, random);
      int before = random.nextInt(random.nextBoolean() ? 20 : 300);
      int after = random.nextInt(20) + (random.nextBoolean() ? 300 - before : 0);
      String text = spell(padding, before, random) + part + spell(padding, after, random);
      String substring = variant(part, collation, alphabet, random);
      byte[] octets = text.getBytes(UTF_8);
      if (random.nextInt(5) == 0 && !text.isEmpty()) {
        text = new StringBuilder(text).insert(random.nextInt(text.length()), '\uD83D').toString();
        octets[random.nextInt(octets.length)] = (byte) (0x80 + random.nextInt(0x80));
      }
      Needle needle =
          i % 8 == 0 ? collation.needle(substring) : withFilter(collation.needle(substring));
      boolean expected = plainly(collation, collation.key(text), substring);
      assertThat(needle.foundIn(text)).as("%s in %s", needle, text).isEqualTo(expected);
      assertThat(needle.foundIn(octets, UTF_8))
          .as("%s in the octets of %s", needle, text)
          .isEqualTo(plainly(collation, collation.key(octets, UTF_8), substring));
      if (i % 4 == 0) {
        byte[] shifted = new byte[(16 << 10) - before - random.nextInt(40)];
        Needle.Scanner scanner = needle.scanner(UTF_8);
        Arrays.fill(shifted, (byte) '_');
        scanner.update(shifted, 0, shifted.length);
        scanner.update(octets, 0, octets.length);
        byte[] all =
            ByteBuffer.allocate(shifted.length + octets.length).put(shifted).put(octets).array();
        assertThat(scanner.finish())
            .as("%s across two pieces of %s", needle, text)
            .isEqualTo(plainly(collation, collation.key(all, UTF_8), substring));
      }
      found += expected ? 1 : 0;
    }
    assertThat(found).isBetween(tries / 3, tries * 9 / 10);
  }

  /** A needle gets its filter for UTF-8 once it has searched enough of it. */
  private static Needle withFilter(Needle needle) {
    needle.foundIn(ENOUGH_FOR_A_FILTER, UTF_8);
    return needle;
  }

  @ParameterizedTest
  @MethodSource("io.casemap.EverydayUseTest#searching")
  void aSkeletonDoesNotDependOnHowTheTextIsComposed(Collation collation) {
    Preparation preparation =
        Skeletons.existFor(collation.preparation())
            ? collation.preparation()
            : UNICODE_CASEMAP.preparation();
    Skeletons skeletons = Skeletons.of(preparation);
    int composed = 0;
    for (int c = 0;
        c <= Character.MAX_CODE_POINT;
        c = c == 0x30000 ? 0xE0000 : c == 0xE1000 ? 0x10FFF0 : c + 1) {
      String parts = Utf8.isSurrogate(c) ? "" : Decomposer.nfd(Character.toString(c));
      if (parts.codePointCount(0, parts.length()) > 1) {
        byte[] key = preparation.keyOf(parts);
        assertThat(
                parts
                    .codePoints()
                    .flatMap(part -> IntStream.of(skeletons.ofCharacter(part)))
                    .toArray())
            .as("U+%04X", c)
            .isEqualTo(Skeletons.ofKey(key, key.length, preparation));
        assertThat(skeletons.ofCharacter(c))
            .as("U+%04X", c)
            .isEqualTo(
                Skeletons.ofKey(
                    preparation.keyOf(Character.toString(c)),
                    preparation.keyOf(Character.toString(c)).length,
                    preparation));
        composed++;
      }
    }
    assertThat(composed).isGreaterThan(12_000);
  }

  private static boolean plainly(Collation collation, Key text, String substring) {
    return Reference.contains(text.octets(), collation.key(substring).octets())
        || (text.fellBack() && Reference.contains(text.octets(), collation.unprepared(substring)));
  }

  /** The part itself, in another case, a piece of its key, or other letters. */
  private static String variant(String part, Collation collation, String alphabet, Random random) {
    String key = new String(collation.key(part).octets(), UTF_8);
    int start = random.nextInt(Math.min(3, key.length() + 1));
    return switch (random.nextInt(5)) {
      case 0 -> part;
      case 1 -> part.toUpperCase(Locale.ROOT);
      case 2 -> key.substring(start, Math.max(start, key.length() - random.nextInt(3)));
      case 3 -> part.toLowerCase(Locale.ROOT);
      default -> spell(alphabet, 2 + random.nextInt(6), random);
    };
  }

  private static String spell(String alphabet, int length, Random random) {
    int[] letters = alphabet.codePoints().toArray();
    return random
        .ints(length, 0, letters.length)
        .mapToObj(i -> Character.toString(letters[i]))
        .collect(Collectors.joining());
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void everyChangedCharacterIsFoundByItsKeyWhereverTheStrideFalls() {
    List<String> changed =
        IntStream.range(0, 0x30000)
            .filter(c -> !Utf8.isSurrogate(c) && (c < 0xAC40 || c > 0xD7A3))
            .mapToObj(Character::toString)
            .filter(c -> !Arrays.equals(UNICODE_CASEMAP.key(c).octets(), c.getBytes(UTF_8)))
            .toList();
    assertThat(changed).hasSizeGreaterThan(7000);
    for (String character : changed) {
      String part = "q" + character + character + "q";
      String key = new String(Reference.casemap(part), UTF_8);
      Needle needle =
          withFilter(UNICODE_CASEMAP.needle(UNICODE_CASEMAP.equal(key, part) ? key : part));
      for (int shift = 0; shift < 12; shift++) {
        String text = "_".repeat(130 + shift) + part + "_".repeat(130);
        assertThat(needle.foundIn(text) && needle.foundIn(text.getBytes(UTF_8), UTF_8))
            .as(part)
            .isTrue();
      }
    }
  }

  @Test
  void aTextThatFallsBackFarFromTheMatchIsNotPrepared() {
    String far = "_".repeat(1000);
    assertThat(UNICODE_CASEMAP.contains("\uDE00" + far + "Hello" + far, "hello")).isFalse();
    assertThat(UNICODE_CASEMAP.contains(far + "Hello" + far + "\uD83D" + far, "hello")).isFalse();
    assertThat(UNICODE_CASEMAP.contains(far + "hello" + far + "\uD83D" + far, "hello")).isTrue();
    // The key of ﬁ is in lower case, which no prepared "fi" is.
    assertThat(UNICODE_CASEMAP.contains(far + "fififi" + far + "\uD83D" + far, "ﬁﬁﬁ")).isTrue();
  }

  @Test
  void aMatchMayBeLongerThanAnyWindow() {
    String run = "é".repeat(20_000);
    assertThat(UNICODE_CASEMAP.contains(run + run + "b" + run, run + "B")).isTrue();
    assertThat(UNICODE_CASEMAP.contains(run + run + "c" + run, run + "B")).isFalse();
    assertThat(Collation.LOOSE.contains("и" + "\u0323".repeat(20_000) + "\u0306", "й")).isTrue();
    assertThat(Collation.LOOSE.contains("a" + "\u00AD".repeat(20_000) + "b", "ab")).isTrue();
  }

  /** By reflection, because the tests are compiled as part of a module that reads no management. */
  private static long allocatedBytes() throws ReflectiveOperationException {
    Object threads =
        Class.forName("java.lang.management.ManagementFactory")
            .getMethod("getThreadMXBean")
            .invoke(null);
    return (long)
        Class.forName("com.sun.management.ThreadMXBean")
            .getMethod("getCurrentThreadAllocatedBytes")
            .invoke(threads);
  }

  @Test
  void memoryDoesNotGrowWithTheText() throws ReflectiveOperationException {
    String text = "Grüße, счёт и 한글 ".repeat(100_000) + "Köln";
    byte[] octets = text.getBytes(UTF_8);
    for (Collation collation : List.of(UNICODE_CASEMAP, Collation.LOOSE)) {
      Needle needle = collation.needle("한글 KÖLN");
      assertThat(needle.foundIn(text) && needle.foundIn(octets, UTF_8)).isTrue();
      long before = allocatedBytes();
      boolean found = needle.foundIn(text) && needle.foundIn(octets, UTF_8);
      assertThat(allocatedBytes() - before).isLessThan(octets.length / 20);
      assertThat(found).isTrue();
    }
  }
}
