package io.casemap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, \uFEFF, utf-8",
    "UTF-16LE, \uFEFF, utf-8",
    "UTF-16BE, \uFEFF, utf-8",
    "UTF-32LE, \uFEFF, utf-8",
    "UTF-16LE, '', utf-16",
    "UTF-16BE, '', utf-16be",
    "UTF-32BE, '', utf-32",
    "GB18030, '', gb2312"
  })
  void aFileAsPeopleSaveItGivesTheSameResult(Charset charset, String mark, String label) {
    // Ċ and 上 have the octet of a line feed in them.
    for (String end : new String[] {"\r\n", "\r"}) {
      byte[] saved = (mark + String.join(end, "Zoë", "上Ċ", "", "émile")).getBytes(charset);
      assertThat(Run.of(saved, false, "sort", "--charset", label))
          .isEqualTo(new Run(0, "\némile\nZoë\n上Ċ\n", ""));
      assertThat(Run.of(saved, false, "grep", "-n", "ZOË", "--charset", label))
          .isEqualTo(new Run(0, "1:Zoë\n", ""));
    }
  }

  @Test
  void utf16WithoutAMarkIsReadWhereverItsSurrogatePairsLie() {
    for (int before = 60; before < 66; before++) {
      byte[] saved = ("a".repeat(before) + "😀\nZoë\n").getBytes(UTF_16LE);
      assertThat(Run.of(saved, false, "grep", "-n", "ZOË", "--charset", "utf-16"))
          .isEqualTo(new Run(0, "2:Zoë\n", ""));
    }
  }

  @Test
  void aLoneCrAmongLineFeedsIsPartOfItsLine() {
    assertThat(Run.of("b\ra\nc", "sort").out()).isEqualTo("b\ra\nc\n");
  }

  @Test
  void invalidLinesAreKeptWithOneWarning() {
    byte[] input = "ÿþ\nCafé\nb\n".getBytes(ISO_8859_1);
    Run key = Run.of(input, false, "key");
    assertThat(key.out()).isEqualTo("fffe\n436166e9\n42\n");
    assertThat(key.errors()).hasLineCount(1).contains("line 1", "--charset");
    assertThat(Run.of(input, false, "sort").out()).hasLineCount(3);
    assertThat(Run.of(input, false, "grep", "-c", "Caf").out()).isEqualTo("1\n");
    assertThat(Run.of("a\n", "key", "--charset", "x-nope").out()).isEqualTo("61\n");
  }

  @Test
  void sortReversesAndDropsRepeats() {
    assertThat(Run.of("é\nb\nÉ\nB\n", "sort", "-ru").out()).isEqualTo("é\nb\n");
    assertThat(Run.of("10\n9\n", "sort", "--comparator", "i;ascii-numeric").out())
        .isEqualTo("9\n10\n");
  }

  @Test
  void grepHasGrepsExitCodesAndGoesOnAfterAMissingFile() throws IOException {
    String file = Files.writeString(folder.resolve("a.txt"), "x@y\nz\n").toString();
    assertThat(Run.of("", "grep", "absent", file)).isEqualTo(new Run(1, "", ""));
    assertThat(Run.of("", "grep", "-v", "@Y", "missing", file))
        .isEqualTo(new Run(2, file + ":z\n", "casemap: missing: no such file\n"));
  }

  @Test
  void onlyAScreenGetsColourAndItGetsNoOtherControls() {
    String line = "\u001B[2J\tbanana ß\n";
    assertThat(Run.of(line, "grep", "ANA").out()).isEqualTo(line);
    assertThat(Run.of(line.getBytes(UTF_8), true, "grep", "ANA").out())
        .isEqualTo("\\u001b[2J\tb\u001B[1;31manana\u001B[0m ß\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nope",
        "grep",
        "sort --comparator nope",
        "grep --comparator i;ascii-numeric 1",
        "sort .",
        "mail search",
        "mail sort --by colour",
        "mail sort --fallback-charset klingon",
        "mail search --header x",
        "serve missing.mbox",
        "sieve pom.xml",
        "mail thread pom.xml"
      })
  void badInputGetsAShortMessage(String arguments) {
    Run run = Run.of("", arguments.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.errors()).startsWith("casemap: ").doesNotContain("Exception");
    assertThat(run.errors().lines()).hasSizeLessThan(3);
  }
}
