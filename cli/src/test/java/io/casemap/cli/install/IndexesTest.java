package io.casemap.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.cli.install.Installation.Choosing;
import io.casemap.settings.internal.SettingsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexesTest {
  @TempDir Path home;

  @BeforeEach
  void stockFolder() throws IOException {
    Path conf = Files.createDirectory(home.resolve("conf"));
    for (Map.Entry<String, String> file : InstallationTest.FILES.entrySet()) {
      Files.writeString(conf.resolve(file.getKey()), file.getValue());
    }
  }

  /** Takes KEY=VALUE words. */
  private Installation plan(String settings) throws IOException {
    Map<String, String> values = SettingsFile.asWritten(home, settings.replace(' ', '\n')).values();
    return new Installation(
        new JamesFolder(home), JamesVersion.V3_8, new byte[1], values, Choosing.NEVER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          index=lucene | index=none | casemap-index, if James has made one
          index=lucene index.folder=a | index.folder=b | /a, if James has made one
          index=lucene index.folder=a | index.folder=./a/ |
          index=lucene | index.folder=${env:INDEX} |
          index=lucene | profile=forgiving |
          index=lucene | index=opensearch index.url=http://a:1 | casemap-index, if James has made one
          index=opensearch index.url=http://a:1 | index=lucene | not use the index casemap-* at http://a:1
          index=opensearch index.url=http://a:1 | index.url=http://b:1 | not use the index casemap-* at http://a:1
          index=opensearch index.url=http://a:1 | index.url=http://b:1,http://a:1/ |
          index=opensearch index.url=http://a:1 index.name=x | index.name=y | not use the index x-* at
          index=opensearch index.url=http://a:1 | profile=forgiving | start a new index beside casemap-*
          index=opensearch index.url=http://a:1 | charset.fallback=none | start a new index beside casemap-*
          index=opensearch index.url=http://a:1 | profile=standard cache.size=1M |
          """)
  void aChangedSettingNamesTheIndexThatItLeaves(String first, String then, String phrase)
      throws IOException {
    Files.writeString(home.resolve("conf/casemap.properties"), first.replace(' ', '\n'));
    assertThat(plan(then).advice().notes())
        .zipSatisfy(
            phrase == null ? List.<String>of() : List.of(phrase),
            (note, expected) -> assertThat(note).contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cache.size=1M | It is not rebuilt
          search.markup=false | so it is rebuilt
          index.folder=b | /b. It is filled
          index=opensearch index.url=http://a:1 | on OpenSearch, for each of its copies. It is filled
          """)
  void theSummarySaysWhetherTheIndexIsBuiltAgain(String then, String phrase) throws IOException {
    plan("index=lucene").commit();
    assertThat(plan(then).advice().summary())
        .singleElement()
        .asString()
        .contains("two to three times", phrase);
  }

  @Test
  void aFolderIsNamedUntilItIsDeleted() throws IOException {
    plan("index=lucene index.folder=old").commit();
    Path old = Files.createDirectory(home.resolve("old"));
    plan("index.folder=new").commit();
    assertThat(plan("").advice().notes()).singleElement().asString().contains(old + ".");
    assertThat(new Indexes(new JamesFolder(home)).all())
        .containsExactly("in " + home.resolve("new") + ", if James has made one", "in " + old);
    Files.delete(old);
    assertThat(plan("").advice().notes()).isEmpty();
  }

  @Test
  void anotherBuildMayLeaveAnIndexInOpenSearch() throws IOException {
    Files.writeString(
        home.resolve("conf/casemap.properties"), "index=opensearch\nindex.url=http://a:1");
    assertThat(plan("").advice().notes()).isEmpty();
    Files.createFile(Files.createDirectory(home.resolve(Jars.EXTENSIONS)).resolve(Jars.PLUGIN));
    assertThat(plan("").advice().notes()).singleElement().asString().contains("If this build");
  }

  @Test
  void uninstallNamesOnlyAnIndexThatMayBeThere() throws IOException {
    Path settings = home.resolve("conf/casemap.properties");
    Files.writeString(settings, "index=none\nindex.url=\n");
    assertThat(new Indexes(new JamesFolder(home)).all()).isEmpty();
    Files.writeString(settings, "index.url=https://a:secret@127.0.0.1\n");
    Path left = Files.createDirectories(home.resolve("var/casemap-index"));
    assertThat(new Indexes(new JamesFolder(home)).all())
        .containsExactly("in " + left, "at https://********@127.0.0.1, as casemap-*");
  }
}
