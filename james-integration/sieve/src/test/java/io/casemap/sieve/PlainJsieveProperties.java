package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveFactory;

/**
 * Scripts that plain jSieve can run get the same answers from our factory. Left out is what jSieve
 * gets wrong: a missing field, a line end under a wildcard, the case of a domain under i;octet, and
 * the letter i in the Turkish locale of these tests.
 */
class PlainJsieveProperties {
  private final SieveFactory plain;

  PlainJsieveProperties() throws Exception {
    plain = new ConfigurationManager().build();
  }

  private static Arbitrary<String> madeOf(String... pieces) {
    return Arbitraries.of(pieces).list().ofMaxSize(4).map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> values() {
    return madeOf("a", "A", "é", "É", "e\u0301", "ß", "SS", "😀", " ", "*", "\\", ".");
  }

  @Provide
  Arbitrary<String> keys() {
    return madeOf("a", "É", "ss", "😀", " ", "*", "*", "?", "?", "\\", ".");
  }

  @Provide
  Arbitrary<String> numbers() {
    return madeOf("0", "1", "9", "x").filter(text -> !text.isEmpty());
  }

  @Property(seed = "1", tries = 2000)
  void headers(@ForAll("values") String value, @ForAll("keys") String key) throws Exception {
    String word = "=?utf-8?B?" + Base64.getEncoder().encodeToString(value.getBytes(UTF_8)) + "?=";
    for (String comparator : List.of("", ":comparator \"i;octet\"")) {
      for (String type : List.of(":is", ":contains", ":matches")) {

        assertSame(
            "header %s %s \"subject\"".formatted(comparator, type),
            key,
            "Subject: " + (value.isEmpty() ? "" : word));
      }
    }
  }

  @Property(seed = "2", tries = 300)
  void addressesAndEnvelopes(@ForAll("keys") String key) throws Exception {
    for (String test : List.of("address", "envelope")) {
      for (String part : List.of(":all", ":localpart", ":domain")) {
        assertSame(
            test + " " + part + " :matches [\"from\", \"to\"]", key, "To: Ann <a@A.SS>, é@i");
      }
    }
  }

  @Property(seed = "3", tries = 500)
  void numbers(@ForAll("numbers") String value, @ForAll("numbers") String key) throws Exception {
    assertSame("header :comparator \"i;ascii-numeric\" \"x\"", key, "X: " + value);
  }

  private void assertSame(String test, String key, String header) throws Exception {
    String script =
        "require \"comparator-i;ascii-numeric\"; if %s \"%s\" { discard; }"
            .formatted(test, key.replace("\\", "\\\\"));
    assertThat(Scripts.discards(Scripts.FACTORY, Scripts.utf8(script), Scripts.message(header)))
        .as("%s on %s", script, header)
        .isEqualTo(Scripts.discards(plain, Scripts.utf8(script), Scripts.message(header)));
  }
}
