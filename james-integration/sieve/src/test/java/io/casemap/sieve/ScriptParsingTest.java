package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.mail.ActionReject;
import org.apache.jsieve.mail.optional.ActionVacation;
import org.apache.jsieve.parser.generated.ParseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptParsingTest {
  private static final String RULE = "header :comparator \"i;unicode-casemap\" :is \"subject\" ";

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16LE, \uFEFF", "UTF-16BE, \uFEFF"})
  void fortyNestedRulesRunHoweverTheyWereSaved(Charset charset, String mark) throws Exception {
    String rules =
        IntStream.range(0, 40)
            .mapToObj(
                n ->
                    "if true { if anyof(false, not not %s\"СЧЁТ %d\") { discard; } } # ё\n"
                        .formatted(RULE, n))
            .collect(Collectors.joining());
    String script = mark + Scripts.REQUIRE + rules + "if false { reject text:\nНет\n.\n; }";
    assertThat(
            Scripts.discards(
                Scripts.FACTORY,
                new ByteArrayInputStream(script.getBytes(charset)),
                Scripts.message("Subject: счёт 39")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          if header :comparator "i;unicode-casemap" "a" "b" {} | require "comparator-i;unicode-casemap"
          if header :comparator "i;*" "a" "b" {} | unknown comparator "i;*"
          if header :value "lt" "a" "b" {} | require "relational"
          if header :comparator "i;ascii-numeric" :contains "a" "1" {} | no substring operation
          if body :comparator "i;ascii-numeric" :matches "1" {} | no substring operation
          if header :is :contains "a" "b" {} | more than one match type
          if header :domain "a" "b" {} | unexpected tag :domain
          if header "a" {} | expected a list of keys
          if heder "a" "b" {} | "heder" is not a known test
          if size :over 99999999999999999999 {} | too large
          if not (true, false) {} | takes one test
          stop 5; | too many arguments
          if true {} else 5 {} | too many arguments
          log :loud "a"; | unexpected tag
          redirect "no address"; | not an address
          addflag "a"; | require "imap4flags"
          fileinto :copy "a"; | require "copy"
          if header :regex "a" "b" {} | require "regex"
          if address :user "a" "b" {} | require "subaddress"
          reject "a; | has no end
          /* a | has no end
          reject text: a | the end of its line
          if size 5 {} | too many arguments
          else {} | must follow
          fileinto; | expected a folder
          keep stop; | is a ";" missing
          fileto "a"; | unknown command
          require "body"; | must come before
          if true { keep } | found "}", but expected
          “keep”; | U+201C
          """)
  void aWrongScriptIsRefusedWithItsLineAndCause(String line, String cause) {
    String script = "require \"comparator-i;ascii-numeric\";\nkeep;\n" + line + "\nkeep;\n";
    assertThatThrownBy(() -> Scripts.FACTORY.parse(Scripts.utf8(script)))
        .isInstanceOf(ParseException.class)
        .hasMessageStartingWith("line 3: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          set "1" "a"; | not the name of a variable
          set "a.b" "a"; | not the name of a variable
          set :lower :upper "a" "b"; | more than one
          fileinto "${env.a}"; | not the name of a variable
          fileinto "${100}"; | the last match variable
          include "${a}"; | cannot have variables
          include "../a"; | A script name
          global "global.a"; | without a namespace
          if header :regex "a" "(" {} | wrong regular expression
          if header :regex :comparator "i;ascii-numeric" "a" "1" {} | no substring operation
          if currentdate "week" "1" {} | not a date part
          if date :zone "UTC" "date" "hour" "1" {} | not a zone
          if date :zone "+0100" :originalzone "date" "hour" "1" {} | more than one zone
          """)
  void aWrongUseOfAnExtensionIsRefused(String line, String cause) {
    assertThatThrownBy(() -> Scripts.FACTORY.parse(Scripts.utf8(Scripts.REQUIRE_ALL + line)))
        .hasMessageStartingWith("line 2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void stringsAreReadAsTheRfcSays() throws Exception {
    Map<String, String> strings =
        Map.of(
            "\"a\\.b\\u0041\\\\\\\"\" # C:\\users", "a.bu0041\\\"",
            "/* \\u */ TEXT:\n.", "",
            "text: # a\n..a\n.b\n\n...\nE:\\c\\\\\n.", ".a\r\n.b\r\n\r\n..\r\nE:\\c\\\\\r\n");
    for (Map.Entry<String, String> string : strings.entrySet()) {
      SieveMessage message = Scripts.message("");
      Scripts.FACTORY.interpret(message, Scripts.utf8("reject " + string.getKey() + "\n;"));
      assertThat(((ActionReject) message.getActions().get(0)).getMessage())
          .isEqualTo(string.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource({"1k, false", "002K, true", "1m, true", "2G, true", "3g, true", "99999999999, true"})
  void numbersHaveAnySizeAndCase(String number, boolean under) throws Exception {
    assertThat(Scripts.passes("size :under " + number, Scripts.message("a".repeat(2000))))
        .isEqualTo(under);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vacation :mime :days 1 '\nAway';", "vacation :mime '\nAway' :days 1;"})
  void vacationTakesItsTagsAnywhere(String script) throws Exception {
    SieveMessage message = Scripts.message("");
    Scripts.FACTORY.interpret(message, Scripts.utf8(script.replace('\'', '"')));
    assertThat(((ActionVacation) message.getActions().get(0)).getMime()).isEqualTo("\r\nAway");
  }

  @Test
  void limitsAndEncodingFaultsAreNamed() {
    Map<String, byte[]> scripts =
        Map.of(
            "must be in ASCII",
            "vacation :mime \"Content-ID: é\n\nAway\";".getBytes(UTF_8),
            "nested too deeply",
            ("if " + "not ".repeat(50_000) + "true {}").getBytes(UTF_8),
            "line 1: blocks and tests",
            ("if " + "not ".repeat(400) + "true {}").getBytes(UTF_8),
            "limit of 2048",
            ("if header :matches \"a\" \"" + "?".repeat(2049) + "\" {}").getBytes(UTF_8),
            "line 2: the script is not in UTF-8",
            (Scripts.REQUIRE + "# é").getBytes(ISO_8859_1));
    scripts.forEach(
        (cause, script) ->
            assertThatThrownBy(() -> Scripts.FACTORY.parse(new ByteArrayInputStream(script)))
                .isInstanceOf(ParseException.class)
                .hasMessageContaining(cause));
  }

  @Test
  void aStoredScriptWithAFaultItNeverReachesStillFiles() throws Exception {
    assertThat(DryRuns.stored("discard; stop; if heder \"a\" {}", "", "Subject: x").done())
        .containsExactly("discard");
  }

  @Test
  void theCallersConfigurationIsKept() throws Exception {
    ConfigurationManager configuration = new ConfigurationManager();
    configuration.getComparatorMap().put("vnd-mine;x", UnicodeCasemapComparator.class.getName());
    configuration.getCommandMap().remove("vacation");
    SieveFactory factory = CasemapSieve.factory(configuration);
    assertThat(factory.getExtensions())
        .contains("comparator-vnd-mine;x", "comparator-i;unicode-casemap", "relational")
        .doesNotContain("vacation");
    String script =
        "require \"comparator-vnd-mine;x\"; if header :comparator \"vnd-mine;x\" \"to\" \"Ａ\" { discard; }";
    assertThat(Scripts.discards(factory, Scripts.utf8(script), Scripts.message("To: a"))).isTrue();
  }

  @Test
  void thePlainComparatorServesOneRuleOnly() throws Exception {
    ConfigurationManager configuration = new ConfigurationManager();
    configuration
        .getComparatorMap()
        .put("i;unicode-casemap", UnicodeCasemapComparator.class.getName());
    SieveFactory plain = configuration.build();
    String rule = "if " + RULE + "\"Ａ\" { discard; }\n";
    String script = "require \"comparator-i;unicode-casemap\";\n" + rule;
    assertThat(Scripts.discards(plain, Scripts.utf8(script), Scripts.message("Subject: a")))
        .isTrue();
    assertThatThrownBy(() -> plain.parse(Scripts.utf8(script + rule)))
        .hasMessageContaining("explicitly declared");
  }
}
