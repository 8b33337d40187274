package io.casemap.cli.install;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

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

class AdviceTest {
  @TempDir Path home;

  @BeforeEach
  void conf() throws IOException {
    Files.createDirectory(home.resolve("conf"));
  }

  /** Takes words that are the name of a jar, NAME for an empty NAME.properties, or NAME:LINE. */
  private void create(String files) throws IOException {
    for (String file : files.split(" ", -1)) {
      String[] parts = (file + ":").split(":", 2);
      Path path = home.resolve(file.endsWith(".jar") ? file : "conf/" + parts[0] + ".properties");
      Files.writeString(path, parts[1].replaceFirst(":$", "\n"), CREATE, APPEND);
    }
  }

  /** The last column has a phrase for each note that is due, in order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          V3_8 | james-server-memory-app.jar tika:tika.enabled=true |
          V3_9 | james-server-memory-app.jar | own Lucene index
          V3_8 | james-database jmap | own Lucene index
          V3_8 | james-server-jpa-app.jar opensearch | own Lucene index
          V3_9 | postgres | own OpenSearch index
          V3_9 | james-server-postgres-app.jar | set index=lucene.
          V3_8 | james-server-distributed-pop3-app.jar rabbitmq | set index=opensearch and index.url.
          V3_9 | postgres search:implementation=Scanning tika:tika.enabled=true |
          V3_9 | cassandra search:implementation=opensearch-disabled | bodies is turned off
          V3_9 | cassandra opensearch:opensearch.indexBody=false | bodies is turned off
          V3_8 | cassandra opensearch:opensearch.indexBody=false | own OpenSearch index
          V3_9 | cassandra opensearch:opensearch.indexBody=false casemap:search.body=index | search.body=scan
          V3_8 | cassandra tika:tika.enabled=true jmap | OpenSearch index; with Tika; JMAP is on
          V3_8 | cassandra tika:tika.enabled=true casemap:search.body=index |
          V3_8 | cassandra tika:tika.enabled=yes casemap:index=lucene | search.attachments=all
          V3_8 | cassandra tika:tika.enabled=true casemap:search.attachments=all | OpenSearch index; extracted once
          V3_8 | cassandra tika jmap:enabled=off jmap:enabled=on casemap:index=lucene |
          V3_8 | cassandra tika:tika.enabled=true opensearch:opensearch.indexAttachments=false casemap:index=lucene |
          V3_9 | postgres blob:encryption.aes.enable=true | encryption of mail does not cover that index
          V3_9 | postgres blob:encryption.aes.enable=true casemap:index=lucene | index is not encrypted
          V3_8 | cassandra blobstore:encryption.aes.enable=true casemap:index=lucene | index is not encrypted
          V3_8 | cassandra blob blobstore:encryption.aes.enable=true casemap:index=lucene |
          V3_8 | jmap:enabled=${env:JMAP} | JMAP is on; enabled=${env:JMAP}, which only James can fill in
          V3_8 | jmap:enabled=\\u00 | JMAP is on; conf/jmap.properties could not be read
          """)
  void notesFollowJamesOwnDefaults(JamesVersion version, String files, String phrases)
      throws IOException {
    create(files);
    Map<String, String> settings =
        new PropertiesFile(new JamesFolder(home).file(Installation.SETTINGS).text).values();
    assertThat(Advice.on(new ServerConfiguration(home, version), settings))
        .zipSatisfy(
            phrases == null ? List.<String>of() : List.of(phrases.split("; ", -1)),
            (note, phrase) -> assertThat(note).contains(phrase));
  }

  @Test
  void theCureForOldTasksIsGivenWhereJamesStoresTasks() throws IOException {
    create("postgres");
    assertThat(Advice.onRemoval(home)).isEmpty();
    create("rabbitmq");
    assertThat(Advice.onRemoval(home)).singleElement().asString().contains("/tasks?olderThan=");
  }
}
