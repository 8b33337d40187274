package io.casemap;

import static io.casemap.Collation.ASCII_NUMERIC;
import static io.casemap.Collation.CASELESS;
import static io.casemap.Collation.LOOSE;
import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.casing.CaseOperations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a programmer who comes from {@code String} and {@code Collator} expects to find. */
class EverydayUseTest {
  static Stream<Collation> collations() {
    return Stream.of("*", "-*").flatMap(name -> Collation.matching(name).stream());
  }

  static Stream<Collation> searching() {
    return collations().filter(Collation::supportsSubstring);
  }

  @ParameterizedTest
  @MethodSource("collations")
  void aSortedMapSurvivesSerialization(Collation collation) throws Exception {
    TreeMap<String, Integer> map = new TreeMap<>(collation);
    List.of("Ärger", "10", "zoë", "9").forEach(text -> map.put(text, text.length()));
    TreeMap<?, ?> copy = (TreeMap<?, ?>) read(written(map));
    assertThat(copy.comparator()).isSameAs(collation);
    assertThat(copy).hasToString(map.toString());
  }

  @Test
  void theSerialFormIsTheName() throws Exception {
    String form =
        "\u00AC\u00ED\0\5sr\0\37io.casemap.Collation$SerialForm\0\0\0\0\0\0\0\0\2\0\1"
            + "L\0\4namet\0\22Ljava/lang/String;xpt\0\7";
    assertThat(read((form + "i;octet").getBytes(ISO_8859_1))).isSameAs(Collation.OCTET);
    assertThatThrownBy(() -> read((form + "i;other").getBytes(ISO_8859_1)))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessage("unknown collation: i;other");
  }

  private static byte[] written(Object object) throws IOException {
    ByteArrayOutputStream octets = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(octets)) {
      out.writeObject(object);
    }
    return octets.toByteArray();
  }

  private static Object read(byte[] octets) throws Exception {
    return new ObjectInputStream(new ByteArrayInputStream(octets)).readObject();
  }

  @Test
  void prefixesSuffixesAndPositions() {
    assertThat(UNICODE_CASEMAP.startsWith("Ärger", "äR")).isTrue();
    assertThat(UNICODE_CASEMAP.startsWith("한글", "하")).isTrue();
    assertThat(UNICODE_CASEMAP.startsWith("Ärger", "ger")).isFalse();
    assertThat(UNICODE_CASEMAP.endsWith("café", "FE")).isFalse();
    assertThat(LOOSE.endsWith("café", "FE")).isTrue();
    assertThat(CASELESS.indexOf("Maße, Straße", "STRASSE")).isEqualTo(6);
    assertThat(UNICODE_CASEMAP.indexOf("😀한 köln KÖLN", "Köln")).isEqualTo(4);
    assertThat(UNICODE_CASEMAP.indexOf("Köln", "Bonn")).isEqualTo(-1);
    assertThat(UNICODE_CASEMAP.indexOf("", "")).isZero();
    assertThatThrownBy(() -> ASCII_NUMERIC.startsWith("12", "1"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @ParameterizedTest
  @MethodSource("searching")
  void aTextCutInsideAnEmojiHasItsOwnParts(Collation collation) throws IOException {
    String cut = "Héllo Wörld \uD83D";
    assertThat(collation.contains(cut, "Wörld") && collation.contains(cut, cut)).isTrue();
    assertThat(collation.startsWith(cut, "Héllo") && collation.endsWith(cut, "ld \uD83D")).isTrue();
    assertThat(collation.indexOf(cut, "Wörld")).isEqualTo(6);
    assertThat(collation.wildcard("Héllo W*").matches(cut)).isTrue();
    assertThat(collation.contains(cut, "WÖRLD")).isFalse();

    Needle needle = collation.needle("Wörld");
    byte[] octets = HexFormat.of().parseHex("57c3b6726c64f09f");
    assertThat(needle.matchesIn(cut)).containsExactly(new Needle.Match(6, 11));
    assertThat(needle.foundIn(collation.key(cut))).isTrue();
    assertThat(needle.foundIn(octets, UTF_8) && needle.foundIn(octets, "no-such")).isTrue();
    assertThat(needle.foundIn(new ByteArrayInputStream(octets), UTF_8)).isTrue();
  }

  @Test
  void textThatFellBackHasBothTheKeyAndTheNeedleAsWritten() {
    assertThat(UNICODE_CASEMAP.needle("ab").matchesIn("ab AB Ab ab\uD83D"))
        .extracting(Needle.Match::start)
        .containsExactly(0, 3, 9);
  }

  @ParameterizedTest
  @MethodSource("collations")
  void aStoredKeyComesBack(Collation collation) {
    for (String text : List.of("", "ﬁn Köln", "007", "cut \uD83D")) {
      Key key = collation.key(text);
      byte[] stored = key.octets();
      Key restored = collation.restoreKey(stored);
      Arrays.fill(stored, (byte) 1);
      assertThat(restored).isEqualTo(key).hasSameHashCodeAs(key).isEqualByComparingTo(key);
      assertThat(restored.fellBack()).isEqualTo(key.fellBack() && collation.supportsSubstring());
    }
  }

  @Test
  void compiledThingsSayWhatTheyAre() {
    assertThat(UNICODE_CASEMAP.needle("köln")).hasToString("Needle[i;unicode-casemap, köln]");
    assertThat(LOOSE.wildcard("caf? *")).hasToString("Wildcard[vnd-casemap;loose, caf? *]");
    assertThat(CaseOperations.SIMPLE).hasToString("CaseOperations[SIMPLE]");
    assertThat(CaseOperations.FULL.forLanguage("tr-TR")).hasToString("CaseOperations[FULL, tr]");
  }

  @Test
  void theKeysBetweenAKeyAndItsPrefixBoundAreThoseThatStartWithIt() {
    byte[] alphabet = {0, 'a', 0x7F, (byte) 0xFE, (byte) 0xFF};
    List<byte[]> all = new ArrayList<>(List.of(new byte[0]));
    for (int i = 0; all.get(i).length < 3; i++) {
      for (byte last : alphabet) {
        byte[] longer = Arrays.copyOf(all.get(i), all.get(i).length + 1);
        longer[longer.length - 1] = last;
        all.add(longer);
      }
    }
    assertThat(all).hasSize(156);
    for (byte[] prefix : all) {
      Optional<byte[]> bound = Collation.OCTET.restoreKey(prefix).prefixBound();
      for (byte[] key : all) {
        assertThat(
                Arrays.compareUnsigned(key, prefix) >= 0
                    && bound.map(end -> Arrays.compareUnsigned(key, end) < 0).orElse(true))
            .isEqualTo(
                key.length >= prefix.length
                    && Arrays.equals(Arrays.copyOf(key, prefix.length), prefix));
      }
    }
  }
}
