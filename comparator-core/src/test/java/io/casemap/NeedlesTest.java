package io.casemap;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds {@link Needles} to a loop of {@link Needle}s. */
class NeedlesTest {
  @Provide
  Arbitrary<Collation> collation() {
    return Arbitraries.of(
        Stream.of("*", "-*")
            .flatMap(name -> Collation.matching(name).stream())
            .filter(Collation::supportsSubstring)
            .toList());
  }

  @Provide
  Arbitrary<String> text() {
    return Samples.anyString();
  }

  @Provide
  Arbitrary<byte[]> octets() {
    return Samples.nearlyUtf8();
  }

  @Property(seed = "1", tries = 2000)
  void inStrings(
      @ForAll("collation") Collation collation,
      @ForAll("text") String text,
      @ForAll("text") String other,
      @ForAll Random random) {
    assertSameInString(collation, piecesOf(text + other, random.nextInt(12), 4, random), text);
  }

  @Property(seed = "2", tries = 600)
  void inOctetsAndStreams(
      @ForAll("collation") Collation collation,
      @ForAll("octets") byte[] octets,
      @ForAll Random random)
      throws IOException {
    String source = new String(octets, UTF_8) + new String(octets, ISO_8859_1);
    List<String> substrings = piecesOf(source, random.nextInt(12), 4, random);
    for (String label : List.of("utf-8", "latin1", "euc-kr", "utf-16", "no-such-charset")) {
      assertSameInOctets(collation, substrings, octets, label, random);
    }
    Needles needles = collation.needles(substrings);
    BitSet expected = loop(collation, substrings, needle -> needle.foundIn(octets, UTF_16));
    assertThat(needles.foundIn(octets, UTF_16)).isEqualTo(expected);
    assertThat(needles.foundIn(new ByteArrayInputStream(octets), UTF_16)).isEqualTo(expected);
    Needles.Scanner strict = needles.strictScanner(UTF_8);
    strict.update(octets, 0, octets.length);
    Key key = collation.key(octets, UTF_8);
    assertThat(strict.finish()).isEqualTo(key.fellBack() ? new BitSet() : needles.foundIn(key));
    assertThat(strict.fellBack()).isEqualTo(key.fellBack());
  }

  /** The text is prepared in pieces and searched in lanes, and each needle occurs about once. */
  @Property(seed = "3", tries = 30)
  void inLongTexts(@ForAll("collation") Collation collation, @ForAll Random random)
      throws IOException {
    String alphabet = random.nextBoolean() ? "abAB" : "aéE\u0301\u0323и\u0306\u00AD한𐐨ß";
    String text = spell(alphabet, 9000 + random.nextInt(9000), random);
    List<String> substrings = piecesOf(text, random.nextBoolean() ? 3 : 60, 14, random);
    for (int seam : new int[] {1024, 2048, 4096, 8192}) {
      substrings.add(text.substring(seam - random.nextInt(12), seam + 1 + random.nextInt(12)));
    }
    List<String> sought = substrings.subList(random.nextInt(4), substrings.size());
    assertSameInString(collation, sought, random.nextInt(4) == 0 ? text + "\uD800" : text);
    byte[] octets = text.getBytes(UTF_8);
    if (random.nextInt(4) == 0) {
      octets[octets.length - 1] = (byte) 0xFF;
    }
    assertSameInOctets(collation, sought, octets, "utf-8", random);
  }

  @Example
  void aMatchIsFoundWhereverItLiesAmongTheLanes() {
    Needles needles = UNICODE_CASEMAP.needles(List.of("abcde", "v", "w", "x", "y"));
    for (int length = 100; length < 104; length++) {
      for (int start = 0; start <= length - 5; start++) {
        String text = ".".repeat(start) + "abcde" + ".".repeat(length - 5 - start);
        assertThat(needles.foundIn(text).stream()).containsExactly(0);
        Needles.Scanner scanner = needles.scanner(UTF_8);
        for (String piece : List.of(text.substring(0, start + 2), text.substring(start + 2))) {
          scanner.update(piece.getBytes(UTF_8), 0, piece.length());
        }
        assertThat(scanner.finish().stream()).containsExactly(0);
      }
    }
  }

  /** With this many different octets, only the shortest few of the states fit in the table. */
  @Property(seed = "4", tries = 4)
  void withMoreStatesThanTheTableHolds(@ForAll Random random) {
    String text = spell("ab", 3000, random);
    List<String> substrings = piecesOf(text + spell("ab", 3000, random), 800, 120, random);
    IntStream.range(0, 0x800).forEach(c -> substrings.add(Character.toString(c)));
    assertSameInString(Collation.OCTET, substrings, text);
  }

  /** Every needle ends at every char, so noting each match would take 10^10 steps. */
  @Example
  void needlesThatEndInOneAnotherAreEachNotedOnce() {
    List<String> runs = IntStream.rangeClosed(1, 2500).mapToObj("a"::repeat).toList();
    assertThat(UNICODE_CASEMAP.needles(runs).foundIn("A".repeat(4_000_000)).cardinality())
        .isEqualTo(runs.size());
  }

  @Example
  void theExampleOfTheJavadoc() {
    Needles cities = UNICODE_CASEMAP.needles(List.of("köln", "bonn", "münster"));
    assertThat(cities.foundIn("Von MÜNSTER nach KÖLN")).hasToString("{0, 2}");
    assertThat(cities.matchesIn("Grüße aus KÖLN")).containsExactly(new Needles.Match(0, 10, 14));
    assertThat(cities).hasToString("Needles[i;unicode-casemap, 3]");
  }

  @Example
  void nothingThatACallerChangesReachesTheNeedles() {
    StringBuilder substring = new StringBuilder("a");
    List<CharSequence> substrings = new ArrayList<>(List.of(substring, "", "b", "c", "d"));
    Needles needles = UNICODE_CASEMAP.needles(substrings);
    substring.append('z');
    substrings.clear();
    needles.foundIn("a").clear();
    assertThat(needles.foundIn("a\uD800").stream()).containsExactly(0, 1);
    Needles.Scanner scanner = needles.scanner(UTF_8);
    scanner.finish().clear();
    assertThat(scanner.finish().stream()).containsExactly(1);
  }

  @Example
  void misuseIsRefused() {
    assertThatThrownBy(() -> Collation.ASCII_NUMERIC.needles(List.of("1")))
        .isInstanceOf(UnsupportedOperationException.class);
    Needles needles = UNICODE_CASEMAP.needles(List.of("a"));
    assertThatThrownBy(() -> needles.foundIn(Collation.OCTET.key("a")))
        .isInstanceOf(IllegalArgumentException.class);
    Needles.Scanner scanner = needles.scanner(UTF_8);
    assertThatThrownBy(() -> scanner.update(new byte[1], 1, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    scanner.finish();
    assertThatThrownBy(() -> scanner.update(new byte[1], 0, 1))
        .isInstanceOf(IllegalStateException.class);
  }

  private static void assertSameInString(
      Collation collation, List<String> substrings, String text) {
    Needles needles = collation.needles(substrings);
    Key key = collation.key(text);
    BitSet expected = loop(collation, substrings, needle -> needle.foundIn(key));
    assertThat(needles.foundIn(text)).isEqualTo(expected);
    assertThat(needles.foundIn(key)).isEqualTo(expected);
    List<Needles.Match> matches = new ArrayList<>();
    // Positions are slow to work out needle by needle, so a sample of the needles stands for all.
    int step = 1 + substrings.size() / 12;
    for (int i = 0; i < substrings.size(); i += step) {
      for (Needle.Match match : collation.needle(substrings.get(i)).matchesIn(text)) {
        matches.add(new Needles.Match(i, match.start(), match.end()));
      }
    }
    matches.sort(Comparator.comparing(Needles.Match::start).thenComparing(Needles.Match::end));
    assertThat(needles.matchesIn(text).stream().filter(each -> each.needle() % step == 0).toList())
        .isEqualTo(matches);
  }

  private static void assertSameInOctets(
      Collation collation, List<String> substrings, byte[] octets, String label, Random random)
      throws IOException {
    Needles needles = collation.needles(substrings);
    Key key = collation.key(octets, label);
    BitSet expected = loop(collation, substrings, needle -> needle.foundIn(key));
    assertThat(needles.foundIn(octets, label)).isEqualTo(expected);
    assertThat(needles.foundIn(new ByteArrayInputStream(octets), label)).isEqualTo(expected);
    Needles.Scanner scanner = needles.scanner(label);
    int done = 0;
    while (done < octets.length) {
      int count = random.nextInt(octets.length - done + 1);
      scanner.update(octets, done, count);
      done += count;
    }
    assertThat(scanner.finish()).isEqualTo(expected);
    assertThat(scanner.fellBack()).isEqualTo(key.fellBack());
  }

  private static BitSet loop(Collation collation, List<String> substrings, Predicate<Needle> test) {
    BitSet found = new BitSet();
    for (int i = 0; i < substrings.size(); i++) {
      found.set(i, test.test(collation.needle(substrings.get(i))));
    }
    return found;
  }

  /** Some are empty, repeated, in upper case, or cut inside a surrogate pair. */
  private static List<String> piecesOf(String text, int count, int longest, Random random) {
    List<String> pieces = new ArrayList<>();
    while (pieces.size() < count) {
      int start = random.nextInt(text.length() + 1);
      String piece =
          text.substring(start, Math.min(text.length(), start + random.nextInt(longest + 1)));
      pieces.add(random.nextInt(3) == 0 ? piece.toUpperCase(Locale.ROOT) : piece);
    }
    return pieces;
  }

  private static String spell(String alphabet, int length, Random random) {
    int[] characters = alphabet.codePoints().toArray();
    return random
        .ints(length, 0, characters.length)
        .mapToObj(i -> Character.toString(characters[i]))
        .collect(Collectors.joining());
  }
}
