package io.casemap.sieve.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Wildcards;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
  private static final List<Collation> OURS =
      List.of(Collation.UNICODE_CASEMAP, Collation.CASELESS, Collation.LOOSE);

  private static Alphabet alphabet(Collation collation) {
    return new Alphabet(collation, text -> text);
  }

  private static Optional<IntFunction<String>> find(Regex regex, String text) {
    return regex.find(text, new MatchClock(Duration.ofMinutes(1), Deadline.NONE));
  }

  private static Optional<String> found(Collation collation, String pattern, String text)
      throws Exception {
    return find(posix(pattern, alphabet(collation)), text).map(groups -> groups.apply(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          i;unicode-casemap => ^é+$ => Ée\u0301é => Ée\u0301é
          i;unicode-casemap => ^e\u0301{2}$ => ÉÉ => ÉÉ
          i;unicode-casemap => ^caf.$ => CAFE\u0301 => CAFE\u0301
          i;unicode-casemap => ^..$ => 한 =>
          i;unicode-casemap => cafe.*x => café x => café x
          i;unicode-casemap => a＊ => aaa a* => a*
          i;unicode-casemap => [а-я]+ => ё МОЙ => МОЙ
          i;unicode-casemap => [^é] => ÉE => E
          i;unicode-casemap => [^e] => eÉ => É
          i;unicode-casemap => [가-힣]+ => a한글b => 한글
          i;unicode-casemap => ^[a-z]+$ => café =>
          i;unicode-casemap => [[:alpha:]]+ => 1 Straße счёт => Straße
          i;unicode-casemap => \\bсч\\w+\\b => расчёт, СЧЁТЫ! => СЧЁТЫ
          i;unicode-casemap => cafe\\b => café =>
          vnd-casemap;caseless => ^stra[äß]e$ => STRASSE => STRASSE
          vnd-casemap;loose => dvorak => x Dvořák y => Dvořák
          i;ascii-casemap => é => É =>
          i;ascii-casemap => [[:lower:]]+ => éAb => Ab
          i;ascii-casemap => [0-9a-Z]+ => _1aZz_ => 1aZz
          i;unicode-casemap => [b-Y]+ => aBxz => Bx
          i;octet => x(no)?(a(b|c)|d)y*|never => xac => xac
          i;ascii-casemap => a|abc => ABCD => ABC
          i;octet => [[:upper:]][\\d]+ => aB\\d1 => B\\d
          i;octet => []a-]{2,}) => x]-a) => ]-a)
          i;octet => \\d+\\s[[.-.][=a=]] => d 12 - => 12 -
          i;octet => ^.[^a]$ => 𐐀𐐁 => 𐐀𐐁
          """)
  void matches(String collation, String pattern, String text, String match) throws Exception {
    assertThat(found(Collation.forName(collation).orElseThrow(), pattern, text))
        .isEqualTo(Optional.ofNullable(match));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(",
        "*a",
        "(?i)a",
        "^*",
        "a{",
        "a{2,1}",
        "a{1001}",
        "[a",
        "[b-a]",
        "[a-Z]",
        "[[:x:]]",
        "(a)\\1",
        "\\",
        "((a{99}){99}){99}"
      })
  void refuses(String pattern) {
    assertThatThrownBy(() -> posix(pattern, Alphabet.OCTETS)).isInstanceOf(ScriptException.class);
  }

  @Test
  void whatWouldBacktrackForEverEnds() throws Exception {
    assertThat(found(Collation.UNICODE_CASEMAP, "^(a*)*(a|aa)+b", "a".repeat(20_000))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          name=.+\\.zip => true
          name=.+\\.exe => false
          .*name=.*\\.(exe|scr) => false
          (exe|s(c|z)r)|rar => false
          exe|(a\\.)(zip|rar) => true
          (exe)*z?name => true
          """)
  void re2jIsSparedATextThatLacksALiteral(String pattern, boolean needsRe2j) throws Exception {
    Literals literals = new Literals();
    new PosixParser(pattern, new Template(Alphabet.OCTETS)).parse(literals);
    MatchClock clock = new MatchClock(Duration.ofMinutes(1), Deadline.NONE);
    assertThat(clock.time(() -> literals.areIn("name=a.zip", clock))).isEqualTo(needsRe2j);
  }

  @Test
  void aRunThatHasUsedItsTimeFails() throws Exception {
    Regex regex = posix("a", Alphabet.OCTETS);
    assertThatThrownBy(() -> regex.find("a", new MatchClock(Duration.ZERO, Deadline.NONE)))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("took more than");
  }

  private static Arbitrary<String> madeOf(int most, String... pieces) {
    return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> texts() {
    return madeOf(
        5, "e", "É", "\u0301", "\u0323", "ß", "S", "ﬁ", "f", "한", "하", "＊", ".", "𐐨", "\u00ad");
  }

  @Provide
  Arbitrary<String> literals() {
    return madeOf(2, "e", "é", "\u0301", "s", "ß", "f", "하", "＊", ".", "𐐀");
  }

  @Property(seed = "1", tries = 1500)
  void aLiteralMatchesAsInContains(@ForAll("texts") String text, @ForAll("literals") String literal)
      throws Exception {
    for (Collation collation : OURS) {
      assertThat(found(collation, literal.replace(".", "\\."), text).isPresent())
          .as("%s", collation)
          .isEqualTo(collation.contains(text, literal));
    }
  }

  @Provide
  Arbitrary<String> wildcards() {
    return madeOf(4, "*", "*", "?", "e", "é", "s", "하");
  }

  @Property(seed = "2", tries = 1500)
  void groupsAreFoundWheneverWildcardsMatch(
      @ForAll("texts") String text, @ForAll("wildcards") String pattern) {
    for (Collation collation : OURS) {
      if (collation.wildcard(pattern).matches(text)) {
        IntFunction<String> groups = new Wildcards(pattern, alphabet(collation)).groups(text);
        if (pattern.matches("[*?]+") && collation.key(text).length() > 0) {
          assertThat(
                  IntStream.rangeClosed(1, pattern.length())
                      .mapToObj(groups)
                      .collect(Collectors.joining()))
              .isEqualTo(text);
        }
      }
    }
  }

  @Provide
  Arbitrary<String> asciiPatterns() {
    return madeOf(
        4,
        "a",
        "B+",
        ".",
        ".*",
        "[ab]?",
        "[^a]",
        "(a|b )",
        "(ab){1,2}",
        "^",
        "$",
        "\\b",
        "\\w",
        "|");
  }

  @Provide
  Arbitrary<String> asciiTexts() {
    return madeOf(6, "a", "A", "b", " ", "-");
  }

  @Property(seed = "3", tries = 2000)
  void asciiMatchesAsInJava(
      @ForAll("asciiTexts") String text, @ForAll("asciiPatterns") String pattern) throws Exception {
    assertThat(found(Collation.ASCII_CASEMAP, pattern, text).isPresent())
        .isEqualTo(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text).find());
  }

  private static Regex posix(String pattern, Alphabet alphabet) throws ScriptException {
    return Regex.posix(pattern, alphabet, Footprint.ofOneTest());
  }
}
