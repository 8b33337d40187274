package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.sieve.internal.CollatingFactory;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.parser.generated.ParseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
          if size :over 99999999999 {} | too large
          if size :over 2G {} | too large
          if size :over 10m {} | in upper case
          # C:\\users | Invalid escape
          if size 5 {} | Expecting a Tag
          else {} | must follow
          fileinto; | Exactly 1 argument
          keep stop; | is a ";" missing
          fileto "a"; | unknown command
          require "body"; | must come before
          if true { keep } | Encountered
          “keep”; | Lexical error
          """)
  void aWrongScriptIsRefusedWithItsLineAndCause(String line, String cause) {
    String script = "require \"comparator-i;ascii-numeric\";\nkeep;\n" + line + "\nkeep;\n";
    assertThatThrownBy(() -> Scripts.FACTORY.parse(Scripts.utf8(script)))
        .isInstanceOf(ParseException.class)
        .hasMessageStartingWith("line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void limitsAndEncodingFaultsAreNamed() {
    Map<String, byte[]> scripts =
        Map.of(
            "nested too deeply", ("if " + "not ".repeat(50_000) + "true {}").getBytes(UTF_8),
            "line 1: blocks and tests", ("if " + "not ".repeat(400) + "true {}").getBytes(UTF_8),
            "limit of 2048",
                ("if header :matches \"a\" \"" + "?".repeat(2049) + "\" {}").getBytes(UTF_8),
            "empty text: block", "reject text:\n.\n;".getBytes(UTF_8),
            "line 2: the script is not in UTF-8", (Scripts.REQUIRE + "# é").getBytes(ISO_8859_1));
    scripts.forEach(
        (cause, script) ->
            assertThatThrownBy(() -> Scripts.FACTORY.parse(new ByteArrayInputStream(script)))
                .isInstanceOf(ParseException.class)
                .hasMessageContaining(cause));
  }

  @Test
  void aStoredScriptWithAFaultItNeverReachesStillFiles() throws Exception {
    CollatingFactory factory = (CollatingFactory) Scripts.FACTORY;
    SieveMessage message = Scripts.message("Subject: x");
    factory.evaluate(
        message, factory.parseStored(Scripts.utf8("discard; stop; if heder \"a\" {}")));
    assertThat(message.getActions())
        .singleElement()
        .isInstanceOf(org.apache.jsieve.mail.ActionDiscard.class);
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
