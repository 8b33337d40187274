package io.casemap;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

class CollationProperties {
  @Provide
  Arbitrary<String> text() {
    return Samples.anyString();
  }

  @Provide
  Arbitrary<String> wellFormed() {
    return Samples.wellFormed();
  }

  @Provide
  Arbitrary<byte[]> octets() {
    return Samples.nearlyUtf8();
  }

  @Provide
  Arbitrary<Collation> collation() {
    return Arbitraries.of(
        Stream.of("*", "-*").flatMap(name -> Collation.matching(name).stream()).toList());
  }

  @Property(seed = "1", tries = 3000)
  void stringKeysAgreeWithTheReference(@ForAll("text") String text) {
    assertThat(UNICODE_CASEMAP.key(new StringBuilder(text)).octets())
        .isEqualTo(Reference.casemap(text));
  }

  @Property(seed = "2", tries = 3000)
  void octetKeysAgreeWithTheReference(@ForAll("octets") byte[] octets) {
    Utf8Fuzzer.fuzzerTestOneInput(octets);
  }

  @Property(seed = "3")
  void stringAndOctetInputAgree(
      @ForAll("collation") Collation collation, @ForAll("wellFormed") String text) {
    assertThat(collation.key(text.getBytes(UTF_8), "utf8"))
        .isEqualTo(collation.key(text))
        .isEqualTo(collation.key(text.getBytes(UTF_16), UTF_16));
  }

  @Property(seed = "4", tries = 20000)
  void comparingStringsAgreesWithTheirKeys(
      @ForAll("text") String prefix, @ForAll("text") String a, @ForAll("text") String b) {
    for (String otherPrefix : List.of(prefix, prefix.toUpperCase(Locale.ROOT))) {
      String left = prefix + a;
      String right = otherPrefix + b;
      int expected = Arrays.compareUnsigned(Reference.casemap(left), Reference.casemap(right));
      assertThat(Integer.signum(UNICODE_CASEMAP.compare(left, right)))
          .isEqualTo(Integer.signum(expected));
      assertThat(UNICODE_CASEMAP.equal(left, right)).isEqualTo(expected == 0);
    }
  }

  @Property(seed = "5", tries = 3000)
  void theOrderIsTotalAndAgreesWithKeysAndHashCodes(
      @ForAll("collation") Collation collation,
      @ForAll("text") String a,
      @ForAll("text") String b,
      @ForAll("text") String c) {
    List<String> sorted = Stream.of(a, b, c).sorted(collation).toList();
    assertThat(collation.compare(sorted.get(0), sorted.get(2))).isNotPositive();
    assertThat(sorted.stream().map(collation::key).toList()).isSorted();
    assertThat(Integer.signum(collation.compare(a, b)))
        .isEqualTo(-Integer.signum(collation.compare(b, a)));
    String upper = a.toUpperCase(Locale.ROOT);
    assertThat(new HashSet<>(List.of(collation.key(a), collation.key(upper))))
        .hasSize(collation.equal(a, upper) ? 1 : 2);
  }

  @Property(seed = "6", tries = 5000)
  void searchAgreesWithTheReference(@ForAll Random random) {
    String alphabet = List.of("ab", "aA b", "дД ё").get(random.nextInt(3));
    IntFunction<String> spell =
        length ->
            random
                .ints(length, 0, alphabet.length())
                .mapToObj(i -> "" + alphabet.charAt(i))
                .collect(Collectors.joining());
    String text = spell.apply(random.nextInt(200));
    String needle = spell.apply(random.nextInt(random.nextBoolean() ? 9 : 24));
    assertThat(UNICODE_CASEMAP.contains(text, needle))
        .isEqualTo(Reference.contains(Reference.casemap(text), Reference.casemap(needle)));
    assertThat(UNICODE_CASEMAP.contains(text + needle + text, needle)).isTrue();
  }

  @Property(seed = "7")
  void aStreamCutAnywhereGivesTheSameAnswer(
      @ForAll("collation") Collation collation,
      @ForAll("octets") byte[] octets,
      @ForAll Random random) {
    Collation searching = collation.supportsSubstring() ? collation : UNICODE_CASEMAP;
    String text = new String(octets, UTF_8);
    int start = random.nextInt(text.length() + 1);
    Needle needle = searching.needle(text.substring(start, Math.min(text.length(), start + 4)));
    for (int cut = 0; cut <= octets.length; cut++) {
      Needle.Scanner scanner = needle.scanner(UTF_8);
      scanner.update(octets, 0, cut);
      scanner.update(octets, cut, octets.length - cut);
      assertThat(scanner.finish()).isEqualTo(needle.foundIn(octets, UTF_8));
    }
  }

  @Property(seed = "8", tries = 3000)
  void everyReportedMatchHoldsTheNeedle(
      @ForAll("collation") Collation collation,
      @ForAll("wellFormed") String text,
      @ForAll Random random) {
    Collation searching = collation.supportsSubstring() ? collation : Collation.CASELESS;
    int[] characters = (text + "e\u0301").codePoints().toArray();
    Needle needle =
        searching.needle(new String(characters, random.nextInt(characters.length - 1), 2));
    List<Needle.Match> matches = needle.matchesIn(text);
    assertThat(matches.isEmpty()).isEqualTo(!needle.foundIn(text));
    assertThat(matches)
        .allMatch(match -> needle.foundIn(text.substring(match.start(), match.end())));
  }

  @Property(seed = "12", tries = 3000)
  void prefixesSuffixesAndPositionsAgreeWithWildcardsAndMatches(
      @ForAll("collation") Collation collation,
      @ForAll("text") String text,
      @ForAll Random random) {
    Collation searching = collation.supportsSubstring() ? collation : Collation.LOOSE;
    int cut = random.nextInt(text.length() + 1);
    for (String part : List.of(text.substring(0, cut), text.substring(cut))) {
      String literal = part.replace("?", "\\?");
      assertThat(searching.startsWith(text, part))
          .isEqualTo(searching.wildcard(literal + "*").matches(text));
      assertThat(searching.endsWith(text, part))
          .isEqualTo(searching.wildcard("*" + literal).matches(text));
      assertThat(searching.contains(text, part))
          .isEqualTo(searching.wildcard("*" + literal + "*").matches(text));
      assertThat(searching.indexOf(text, part))
          .isEqualTo(
              searching.needle(part).matchesIn(text).stream()
                  .mapToInt(Needle.Match::start)
                  .min()
                  .orElse(-1));
    }
  }

  @Property(seed = "9", tries = 10000)
  void wildcardsAgreeWithTryingEveryWay(@ForAll @Size(max = 14) byte[] choices) {
    WildcardFuzzer.fuzzerTestOneInput(choices);
  }

  @Property(seed = "10", tries = 5000)
  void wildcardsOnFewLettersAgreeWithTryingEveryWay(
      @ForAll("patterns") String pattern, @ForAll("fewLetters") String text) {
    assertThat(UNICODE_CASEMAP.wildcard(pattern).matches(text))
        .isEqualTo(Reference.wildcard(pattern, text));
  }

  @Provide
  Arbitrary<String> patterns() {
    return Samples.from("*?eé하", 6);
  }

  @Provide
  Arbitrary<String> fewLetters() {
    return Samples.from("eÉ\u0301한하", 6);
  }

  @Property(seed = "11")
  void decodersSurviveAnyOctets(@ForAll("escapes") String octets) {
    CharsetFuzzer.fuzzerTestOneInput(octets.getBytes(ISO_8859_1));
  }

  @Provide
  Arbitrary<String> escapes() {
    return Arbitraries.of(
            "+",
            "-",
            "AOk",
            "2D3",
            "eAA",
            "~{",
            "~}",
            "\u001B$B",
            "\u001B(B",
            "\u001B$)C",
            "\u000E",
            "\u000F",
            "0!",
            "\u00B0\u00A1",
            "\u008F",
            "\u0081",
            "\u0000",
            "\u00FF\u00FE",
            "a",
            "\n")
        .list()
        .ofMaxSize(8)
        .map(pieces -> String.join("", pieces));
  }
}
