package io.casemap.settings.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("casemap.properties");
  }

  private SettingsFile read(String text) throws IOException {
    return SettingsFile.read(Files.writeString(file, text));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, '', LF", "UTF-8, BOM, CRLF", "UTF-8, '', CR", "ISO-8859-1, '', CRLF"})
  void aFileReadsTheSameHoweverItIsSaved(Charset charset, String mark, String ends)
      throws IOException {
    String text = "profile = \"forgiving\" \n# Größe\nsubject.prefixes: AW, \\\n  Réf\n";
    String end = ends.replace("CR", "\r").replace("LF", "\n");
    Files.writeString(file, mark.replace("BOM", "\uFEFF") + text.replace("\n", end), charset);
    assertThat(SettingsFile.read(file).values())
        .isEqualTo(Map.of("profile", "forgiving", "subject.prefixes", "AW,Réf"));
  }

  @Test
  void whatCannotBeReadIsNamedWithoutAPassword() throws IOException {
    Files.writeString(file, "profile=forgiving\n", UTF_16);
    assertThatIOException()
        .isThrownBy(() -> SettingsFile.read(file))
        .withMessageStartingWith(file + ": is in UTF-16");
    assertThatIOException()
        .isThrownBy(() -> read("index.password=\\usesame"))
        .withMessageStartingWith(file + ": has a \\u")
        .withNoCause();
    assertThatThrownBy(() -> read("index.pasword=sesame").inServer())
        .hasMessage(file + ": unknown key index.pasword");
    assertThatThrownBy(() -> read("index.url=search:9200").inServer())
        .hasMessageStartingWith(file + ": index.url=search:9200 is wrong");
  }

  @Test
  void theServerFillsInVariablesAndReadsIncludedFiles() throws IOException {
    Files.writeString(file.resolveSibling("more"), "index.scheme=HTTPS");
    Settings settings =
        read("include=more\nindex.url=${env:NO_HOST:-a},${sys:user.language}:1").inServer();
    assertThat(settings.index().openSearch().urls())
        .containsExactly(URI.create("https://a:9200"), URI.create("https://tr:1"));
  }

  @Test
  void onlyTheServerRefusesAVariableWithoutAValue() throws IOException {
    SettingsFile open =
        read(
            "index=opensearch\nindex.url=${env:NO_URL}\nindex.user=${env:NO_USER}\nindex.password=p");
    assertThat(open.outsideServer(Map.of()).index().kind())
        .isEqualTo(IndexSettings.Kind.OPENSEARCH);
    assertThatThrownBy(open::inServer).hasMessageEndingWith("its variable is not set");
  }
}
