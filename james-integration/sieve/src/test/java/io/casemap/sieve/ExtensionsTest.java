package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.optional.ActionVacation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts as {@code casemap sieve} runs them. In them, ' stands for a quote and ` for a backslash.
 */
class ExtensionsTest {
  private static final String MESSAGE =
      """
      From: =?utf-8?Q?Ren=C3=A9?= <René+Café@Example.org>
      To: lena+@example.org, ben@example.org
      Cc: @example.org, two words@example.org, a@b@example.org, a@example..org, a@
      Bcc: "a@b c" (x) @ example . org
      Date: Tue, 1 Apr 1997 23:06:31 -0830 (odd; zone)
      Received: from a; by b; 29 Feb 2024 00:05 GMT
      X-Bad-Day: 29 Feb 2023 10:00 +0000
      X-Bad-Time: 1 Feb 2023 25:00 +0000
      Subject: [Straße] Ваш СЧЁТ № 17\s\s
      X-Lines: =?utf-8?Q?a=0D=0ABcc:_x@y.z?=
      X-Reference: ${secret}

      Оплачено
      """;
  private static final Map<String, String> SCRIPTS =
      Map.of(
          "local", "set 'a' 'inner'; set 'global.b' '${a}'; addflag 'In'; return; discard;",
          "stop", "fileinto 'Stop'; stop;",
          "count", "global 'n'; set 'n' '${n}x';",
          "loop", "include 'back';",
          "back", "include 'loop';",
          "once", "include :once 'once'; fileinto 'Once';",
          "wrong", "fileinto;");

  private static final SieveAccount ACCOUNT =
      new SieveAccount() {
        @Override
        public boolean hasFolder(String name) {
          return name.equals("Work");
        }

        @Override
        public Optional<byte[]> personalScript(String name) {
          // "deep" includes "deep+", and so on; "wide" includes two of the next.
          String next = "include '" + name + "+';";
          String script =
              name.startsWith("deep")
                  ? next
                  : name.matches("wide\\+{0,8}")
                      ? next + next
                      : name.startsWith("wide") ? "" : SCRIPTS.get(name);
          return Optional.ofNullable(script).map(ExtensionsTest::octets);
        }

        @Override
        public Optional<byte[]> globalScript(String name) {
          return Optional.of("fileinto 'Site';".replace('\'', '"').getBytes(UTF_8));
        }
      };

  private static byte[] octets(String script) {
    return (Scripts.REQUIRE_ALL + script.replace(":U", ":comparator 'i;unicode-casemap'"))
        .replace('\'', '"')
        .replace('`', '\\')
        .getBytes(UTF_8);
  }

  private static String run(String script) {
    Incoming incoming =
        DryRuns.incoming(MESSAGE.getBytes(UTF_8), "", "me+x+y@example.org", ACCOUNT);
    Outcome outcome =
        Delivery.deliver(
            () ->
                DryRuns.ENGINE.run(
                    DryRuns.ENGINE.compile(octets(script)).validated(), incoming, null),
            incoming,
            new DryRun());
    return String.join(
            "; ", Stream.concat(outcome.done().stream(), outcome.faults().stream()).toList())
        .replace('"', '\'')
        .replace('\\', '`');
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          addflag '``seen  a'; addflag ['A', '', '``Recent é b]']; => keep :flags '``Seen a'
          addflag 'a b'; fileinto 'A'; removeflag 'A'; fileinto 'B'; setflag 'c'; => fileinto :flags 'a b' 'A'; fileinto :flags 'b' 'B'
          addflag 'a'; fileinto :flags '' 'A'; keep :flags '``Draft'; => fileinto 'A'; keep :flags '``Draft'
          fileinto :flags 'a' 'A'; fileinto :flags 'b' 'A'; fileinto :flags 'a' '/A'; => fileinto :flags 'a' 'A'
          fileinto :flags 'a' 'A'; fileinto 'A'; => fileinto 'A'
          set 'v' 'a a'; addflag 'V' 'b'; fileinto :flags '${v}' :copy 'A'; => fileinto :flags 'a b' 'A'; keep
          fileinto :copy :create 'A'; redirect :copy 'a@b.c'; => fileinto 'A'; redirect 'a@b.c'; keep
          fileinto :copy 'A'; fileinto 'A'; => fileinto 'A'
          set 'a' 'outer'; include 'local'; fileinto '${a} ${global.b}'; => fileinto :flags 'In' 'outer inner'
          include 'stop'; fileinto 'After'; => fileinto 'Stop'
          global 'N'; include 'count'; include 'count'; include :once 'count'; fileinto '${n}'; => fileinto 'xx'
          include :global 'local'; include :optional 'none'; return; keep; => fileinto 'Site'
          if true { include 'once'; } else { keep; } => fileinto 'Once'
          """)
  void actions(String script, String done) {
    assertThat(run(script)).isEqualTo(done);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          header :U :matches 'subject' '[*] ваш сч?т * ??' => Straße|Ё|№
          header :matches 'subject' '[*ss*] * счёт*' => Stra|e|Ваш
          header :comparator 'vnd-casemap;caseless' :matches 'subject' '?strasse* ?*' => [|]|В
          header :U :regex 'subject' '(сч[её]т) (no) ([[:digit:]]+)$' => none
          header :U :regex 'subject' '(сч[её]т) (.+) ([[:digit:]]+)$' => СЧЁТ|№|17
          address :U :detail :matches 'from' '*e*' => Caf||
          address :user :matches 'from' '?*' => R|ené|
          address :localpart :matches 'bcc' '*' => a@b c||
          envelope :detail :matches 'to' '*' => x+y||
          string :U :matches 'e\u0301한글' '??*' => e\u0301|한|글
          string :regex 'ab' '(x)?(a)' => |a|
          header :matches 'x-reference' '*' => ${secret}||
          allof (string :matches 'a' '*', not string :matches 'b' 'x*', body :matches '*') => a||
          date :originalzone :matches 'date' 'std11' '*, * *' => Tue|01|Apr 1997 23:06:31 -0830
          date :zone '+0000' :matches 'date' 'ISO8601' '*' => 1997-04-02T07:36:31Z||
          date :zone '-0030' :matches 'received' 'iso8601' '*' => 2024-02-28T23:35:00-00:30||
          date :originalzone :matches 'date' 'julian' '*' => 50539||
          date :originalzone :matches 'date' 'weekday' '*' => 2||
          """)
  void matchVariablesHoldTheOriginalText(String test, String groups) {
    assertThat(
            run(
                "set 'secret' 's'; if "
                    + test
                    + " { reject '${1}|${02}|${3}'; } else { reject 'none'; }"))
        .isEqualTo("reject '" + groups + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          :upper 'v' 'éa' => éA
          :upperfirst :lower 'v' 'jUMÉ' => JumÉ
          :lowerfirst 'v' 'ÉA' => ÉA
          :quotewildcard 'v' 'a*?``' => a`*`?``
          :length :quotewildcard 'v' '😀*' => 3
          'v' '${BAD${x}${}${a!}' => ${BAD${}${a!}
          """)
  void set(String arguments, String value) {
    assertThat(run("set " + arguments + "; reject '${V}';")).isEqualTo("reject '" + value + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          address :detail 'to' '' => true
          address :detail :contains 'bcc' '' => false
          address :user 'to' 'BEN' => true
          address :domain :contains 'cc' '' => false
          address :U :localpart :contains 'cc' '' => false
          address :all 'cc' '@example.org' => true
          header :contains 'x-none' '' => false
          header :contains 'subject' 'счёт' => true
          body :contains ['x', 'оплачено'] => true
          body :U :regex '^оплач' => true
          string 'É' 'é' => false
          string :U 'É' 'e\u0301' => true
          string :count 'eq' ['a', '', 'b'] '2' => true
          mailboxexists 'Work' => true
          mailboxexists ['Work', 'Play'] => false
          hasflag 'b A' => true
          hasflag :count 'eq' '2' => true
          hasflag :contains 'v' 'a' => false
          date :count 'eq' 'x-bad-day' 'year' '0' => true
          date :contains 'x-bad-time' 'year' '' => false
          date :contains 'x-none' 'year' '' => false
          currentdate :value 'gt' 'date' '2025-01-01' => true
          currentdate :zone '+2330' 'zone' '+2330' => true
          exists '${header}' => true
          """)
  void tests(String test, boolean passes) {
    assertThat(
            run("set 'header' 'to'; setflag 'a c'; if " + test + " { discard; }").equals("discard"))
        .isEqualTo(passes);
  }

  static Stream<Object[]> failures() {
    return Stream.of(
        new Object[] {"include 'loop';", "the script 'loop' includes itself"},
        new Object[] {"include 'none';", "the script 'none' does not exist"},
        new Object[] {"include 'wrong';", "in the script 'wrong': line 2: expected a folder"},
        new Object[] {"include 'deep';", "more than 10 deep"},
        new Object[] {"include 'wide';", "at most 255 includes"},
        new Object[] {
          "set 'a' 'x';" + "set 'a' '${a}${a}';".repeat(64), "characters in one string"
        },
        new Object[] {
          "set 'a' '" + "x".repeat(60_000) + "';" + "set 'b' '${a}';".repeat(600), "in one run"
        },
        new Object[] {"set 'a' ''; global 'a';", "before it was declared global"},
        new Object[] {"set 'a' '('; if body :regex '${a}' {}", "wrong regular expression"},
        new Object[] {numbered(33, "redirect 'a%d@b.c';"), "at most 32 redirects"},
        new Object[] {numbered(257, "fileinto 'A%d';"), "at most 256 actions"});
  }

  private static String numbered(int count, String command) {
    return IntStream.range(0, count).mapToObj(command::formatted).collect(Collectors.joining());
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aScriptThatFailsOnlyKeeps(String script, String cause) {
    assertThat(run("addflag '``Deleted'; fileinto 'A';" + script))
        .startsWith("keep; ")
        .contains(cause);
  }

  @Test
  void aLongValueIsCutWithoutAnError() {
    assertThat(
            run(
                "set 'a' '"
                    + "😀".repeat(40_000)
                    + "'; set 'a' '${a}${a}'; set :length 'a' '${a}'; reject '${a}';"))
        .isEqualTo("reject '65536'");
  }

  @Test
  void aValueStaysText() throws Exception {
    String lines = "if header :matches 'x-lines' '*' {";
    assertThat(run(lines + "fileinto '${1}'; redirect '${1}@b.c'; }"))
        .startsWith("keep; ")
        .contains("cannot hold a line end", "not an address");
    SieveMessage message = Scripts.message(MESSAGE);
    Scripts.FACTORY.interpret(
        message,
        new ByteArrayInputStream(
            octets(lines + "vacation :mime :days 2 'Content-ID: ${1}\n\n${1}'; }")));
    ActionVacation vacation = (ActionVacation) message.getActions().get(0);
    assertThat(vacation.getMime()).isEqualTo("Content-ID: a  Bcc: x@y.z\r\n\r\na\r\nBcc: x@y.z");
    assertThat(vacation.getHandle())
        .as("the same response for any message")
        .contains("${1}")
        .doesNotContain("Bcc");
  }

  @Test
  void aLibraryUserSeesFlagsAndJsievesOwnClasses() throws Exception {
    SieveMessage message = Scripts.message(MESSAGE);
    Scripts.FACTORY.interpret(
        message,
        new ByteArrayInputStream(
            octets("fileinto 'A'; fileinto 'A'; fileinto :create :flags 'x' 'B';")));
    assertThat(message.getActions()).hasSize(2).first().isExactlyInstanceOf(ActionFileInto.class);
    StoreAction flagged = (StoreAction) message.getActions().get(1);
    assertThat(flagged.getFlags()).containsExactly("x");
    assertThat(flagged.createsFolder()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          i;unicode-casemap => body :text :contains 'оплачено' => true
          i;unicode-casemap => header :comparator 'i;unicode-casemap' :contains 'subject' 'счёт' => true
          i;unicode-casemap => header :contains 'subject' 'STRASSE' => false
          i;unicode-casemap => header :comparator 'i;ascii-casemap' :contains 'subject' 'STRASSE' => true
          i;unicode-casemap => header :contains 'x-none' '' => false
          i;ascii-casemap => header :contains 'subject' 'счёт' => false
          i;octet => address :domain 'from' 'example.org' => false
          """)
  void aDefaultComparatorNeedsNoRequire(String name, String test, boolean passes) throws Exception {
    SieveFactory factory =
        CasemapSieve.factory(new ConfigurationManager(), Collation.forName(name).orElseThrow());
    String script = "if " + test.replace('\'', '"') + " { discard; }";
    assertThat(Scripts.discards(factory, Scripts.utf8(script), Scripts.message(MESSAGE)))
        .isEqualTo(passes);
  }
}
