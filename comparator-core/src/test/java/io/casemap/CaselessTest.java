package io.casemap;

import static io.casemap.Collation.CASELESS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.internal.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaselessTest {
  @Test
  void everyCodePointAgreesWithIcu() {
    long agreeing =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(c -> !Utf8.isSurrogate(c))
            .mapToObj(c -> "\u0345\u0301" + Character.toString(c) + "\u0323")
            .filter(text -> Arrays.equals(CASELESS.key(text).octets(), Reference.caseless(text)))
            .count();
    assertThat(agreeing).isEqualTo(0x110000 - 0x800);
  }

  @Test
  void aKeyMayBeCutWhereTheCollationSaysSo() {
    String before = "a\u0345\u0301\u0315";
    byte[] start = CASELESS.key(before).octets();
    assertThat(
            IntStream.rangeClosed(0, 0x1FFFF)
                .filter(c -> !Utf8.isSurrogate(c) && CASELESS.preparation().canCutBefore(c))
                .filter(
                    c ->
                        Arrays.mismatch(
                                start, CASELESS.key(before + Character.toString(c)).octets())
                            != start.length))
        .isEmpty();
  }

  @Test
  void aMillionMarksInARowAreOrdered() throws IOException {
    String text = "a" + "\u0301\u0323".repeat(500_000);
    byte[] ordered = ("a" + "\u0323".repeat(500_000) + "\u0301".repeat(500_000)).getBytes(UTF_8);
    assertThat(Arrays.mismatch(CASELESS.key(text).octets(), ordered)).isEqualTo(-1);
    InputStream stream = new ByteArrayInputStream(text.getBytes(UTF_8));
    assertThat(CASELESS.needle("a" + "\u0323".repeat(400_000)).foundIn(stream, UTF_8)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"i;uni*, casemap.txt", "*caseless, casing.txt", "*loose, casing.txt loose.txt"})
  void aCollationLoadsOnlyItsOwnTables(String pattern, String tables) throws Exception {
    URL classes = Collation.class.getProtectionDomain().getCodeSource().getLocation();
    List<String> resources = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            resources.add(name);
            return super.getResourceAsStream(name);
          }
        }) {
      Class<?> type = loader.loadClass(Collation.class.getName());
      Optional<?> collation =
          (Optional<?>) type.getMethod("forName", String.class).invoke(null, pattern);
      type.getMethod("key", CharSequence.class).invoke(collation.orElseThrow(), "Tromsø");
    }
    assertThat(resources)
        .map(name -> name.replace("io/casemap/internal/", ""))
        .containsExactly(tables.split(" "));
  }
}
