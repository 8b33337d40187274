package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.casemap.cli.install.Installation.Choosing;
import io.casemap.settings.internal.SettingsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the installer chooses for a server, and what it says of it. */
class ChoicesTest {
  private static final String WORDS = "search.words=true search.markup=false";

  @TempDir Path home;
  private Path settings;

  @BeforeEach
  void stockFolder() throws IOException {
    Path conf = Files.createDirectory(home.resolve("conf"));
    for (Map.Entry<String, String> file : InstallationTest.FILES.entrySet()) {
      Files.writeString(conf.resolve(file.getKey()), file.getValue());
    }
    settings = conf.resolve(Installation.SETTINGS);
  }

  /**
   * Takes words that are the name of a jar, NAME for an empty NAME.properties, or NAME:LINE. "os:"
   * starts a line of opensearch.properties, and "tls:" one of its keys for HTTPS.
   */
  private void create(String files) throws IOException {
    String words =
        files.replace("tls:", "os:hostScheme.https.").replace("os:", "opensearch:opensearch.");
    for (String file : words.split(" ", -1)) {
      String[] parts = (file + ":").split(":", 2);
      Path path = home.resolve(file.endsWith(".jar") ? file : "conf/" + parts[0] + ".properties");
      Files.writeString(path, parts[1].replaceFirst(":$", "\n"), CREATE, APPEND);
    }
  }

  private Installation plan(JamesVersion version, Map<String, String> given, Choosing choosing)
      throws IOException {
    return new Installation(new JamesFolder(home), version, new byte[1], given, choosing);
  }

  private Installation plan(Map<String, String> given) throws IOException {
    return plan(JamesVersion.V3_9, given, Choosing.AT_FIRST_INSTALL);
  }

  private static String chosen(Installation plan) {
    return String.join(" ", plan.chosen().stream().map(c -> c.key() + "=" + c.value()).toList());
  }

  private Map<String, String> written() throws IOException {
    return SettingsFile.read(settings).values();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          V3_8 | james-server-memory-app.jar tika:tika.enabled=true | index=lucene
          V3_9 | james-server-memory-app.jar jmap | index=lucene jmap.search=casemap
          V3_8 | james-database jmap | index=lucene
          V3_8 | james-server-jpa-app.jar opensearch | index=lucene
          V3_9 | postgres | index=opensearch index.url=http://127.0.0.1:9200 WORDS
          V3_8 | james-server-distributed-pop3-app.jar | index=opensearch index.url=http://127.0.0.1:9200 WORDS
          V3_9 | postgres search:implementation=Scanning tika:tika.enabled=true | index=lucene
          V3_9 | cassandra search:implementation=opensearch-disabled | index=lucene
          V3_9 | postgres search:implementation=${env:SEARCH} | index=lucene
          V3_9 | postgres search:implementation=scanning blob:encryption.aes.enable=true | index=none
          V3_8 | cassandra search:implementation=scanning blobstore:encryption.aes.enable=${env:AES} | index=none
          V3_8 | cassandra search:implementation=scanning blob blobstore:encryption.aes.enable=true | index=lucene
          V3_9 | os:hosts=a os:indexBody=false blob:encryption.aes.enable=true | index=none WORDS
          V3_8 | os:hosts=a os:indexBody=false blob:encryption.aes.enable=true | index=opensearch index.url=http://a:9200 WORDS
          V3_8 | cassandra tika:tika.enabled=yes casemap:index=lucene | WORDS search.attachments=all
          V3_8 | os:indexAttachments=false tika:tika.enabled=true casemap:index=none | WORDS
          V3_8 | cassandra tika:tika.enabled=true casemap:search.body=index | WORDS
          V3_8 | cassandra casemap:index=none casemap:profile=standard | search.words=true
          V3_8 | jmap:enabled=off jmap:enabled=on | index=lucene
          V3_8 | jmap:enabled=${env:JMAP} | index=lucene jmap.search=casemap
          V3_8 | jmap casemap:jmap.search=james | index=lucene
          """)
  void choicesFollowJamesOwnDefaults(JamesVersion version, String files, String expected)
      throws IOException {
    create(files);
    assertThat(chosen(plan(version, Map.of(), Choosing.AT_FIRST_INSTALL)))
        .isEqualTo(expected.replace("WORDS", WORDS));
  }

  /** The keys are given without "index.". */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          os:masterHost=a os:port=1 os:nb.replica=0 | opensearch url=http://a:1 replicas=0
          os:hosts="a:1,b" os:hostScheme=HTTPS | opensearch url=https://a:1,https://b:9200
          os:masterHost=${env:H} os:port=${env:P:-1} | opensearch url=http://${env:H}:${env:P:-1}
          os:hosts=${env:H} | opensearch url=${env:H} scheme=http
          os:hosts=a os:hostScheme=${env:S} | opensearch url=a scheme=${env:S}
          opensearch:node=a os:hosts=${node}:1 | opensearch url=http://a:1
          os:hosts=a os:user=${env:U} os:password=${env:P} | opensearch url=http://a:9200 user=${env:U} password=${env:P}
          os:hosts=a os:index.name=b.c | opensearch url=http://a:9200 name=b.c-casemap
          os:hosts=a tls:sslValidationStrategy=ignore | opensearch url=http://a:9200
          os:hosts=a os:hostScheme=https tls:sslValidationStrategy=IGNORE | lucene
          os:hosts=a os:hostScheme=https tls:hostNameVerifier=accept_any_hostname | lucene
          os:hosts=a os:hostScheme=https tls:trustStorePath=/no/t | opensearch url=https://a:9200
          os:hosts=a os:hostScheme=https tls:sslValidationStrategy=override tls:trustStorePath=/no/t tls:trustStorePassword=p | opensearch url=https://a:9200 truststore=/no/t truststore.password=p
          os:hosts=a os:hostScheme=https tls:sslValidationStrategy=override tls:trustStorePath=conf/imapserver.xml | lucene
          os:hosts=a os:hostScheme=https tls:sslValidationStrategy=ignore casemap:index.truststore=/no/t | opensearch url=https://a:9200
          os:hosts=a os:user=u os:password=p casemap:index.url=http://b:1 | opensearch
          os:hosts=a_b | lucene
          os:hosts=\\u00 | lucene
          """)
  void theConnectionIsJamesOwnOrNone(String files, String expected) throws IOException {
    create(files);
    Installation plan = plan(Map.of());
    plan.requirePossible();
    assertThat(chosen(plan).replace(" index.", " ")).isEqualTo("index=" + expected + " " + WORDS);
  }

  @Test
  void aCopiedPasswordIsExactUnshownAndNoEasierToRead() throws IOException {
    create("os:hosts=a os:user=u casemap:cache.size=1M");
    Path source = home.resolve("conf/opensearch.properties");
    Files.writeString(source, "opensearch.password=ses\\, \\,a\\\\\\\\me\"\n", APPEND);
    Files.setPosixFilePermissions(source, PosixFilePermissions.fromString("rw-r-----"));
    Installation offer = plan(JamesVersion.V3_9, Map.of(), Choosing.NEVER);
    Installation plan = plan(Map.of());
    plan.commit();
    assertThat(written()).containsEntry("index.password", "ses, ,a\\me\"");
    assertThat(Files.getPosixFilePermissions(settings))
        .isEqualTo(Files.getPosixFilePermissions(source));
    assertThat(List.of(offer.advice().notes(), plan.chosen()))
        .allSatisfy(shown -> assertThat(shown.toString()).contains("index.password=********"))
        .noneMatch(shown -> shown.toString().contains("ses,"));
  }

  @Test
  void anUpgradeOnlyOffersAndAdoptionKeepsTheAdminsKeys() throws IOException {
    create("postgres jmap casemap:\uFEFFsearch.words=false");
    plan(JamesVersion.V3_9, Map.of("search.words", "FALSE"), Choosing.NEVER).commit();
    Installation upgrade = plan(Map.of());
    upgrade.commit();
    assertThat(settings).content(UTF_8).isEqualTo("\uFEFFsearch.words=FALSE\n");
    assertThat(String.join("", upgrade.advice().notes()))
        .contains("jmap.search=casemap", "--adopt");
    plan(JamesVersion.V3_9, Map.of(), Choosing.ALWAYS).commit();
    assertThat(written()).containsEntry("search.words", "FALSE").hasSize(5);
    assertThat(settings).content(UTF_8).contains("# James is connected to OpenSearch\nindex=");
    assertThat(plan(Map.of()).advice().notes()).isEmpty();
  }

  @Test
  void uninstallKeepsSettingsOnceTheyHoldAnyOfTheAdmins() throws IOException {
    plan(Map.of()).commit();
    plan(Map.of("cache.size", "1M")).commit();
    UninstallCommand.uninstall(new JamesFolder(home));
    assertThat(written()).isEqualTo(Map.of("index", "lucene", "cache.size", "1M"));
    create("jmap");
    assertThat(chosen(plan(Map.of()))).isEqualTo("jmap.search=casemap");
  }

  @Test
  void anErrorNamesWhereTheValueCameFrom() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> plan(Map.of("cache.size", "lots")).commit())
        .withMessageStartingWith("the command line: cache.size=lots is wrong");
    create("casemap:cache.size=much");
    assertThatIOException()
        .isThrownBy(() -> plan(Map.of()).commit())
        .withMessageStartingWith(settings + ": cache.size=much is wrong");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          james-database | bobcat | category
          postgres | category | HTML
          postgres | Sieve gains | STRASSE
          postgres casemap:search.words=false | stand together | JMAP
          jmap casemap:profile=forgiving | over JMAP | STRASSE
          postgres search:implementation=scanning | STRASSE | "cat"
          postgres casemap:index=none | reads every message | two to three times
          postgres blob:encryption.aes.enable=true | index is not encrypted | reads every
          postgres tika:tika.enabled=true casemap:search.attachments=text | PDF | LMTP
          os:indexBody=false casemap:search.body=index | search.body=scan | reads every
          jmap:enabled=${env:JMAP} | only James can fill in | could not be read
          """)
  void whatIsSaidIsTrueOfThatServer(String files, String said, String unsaid) throws IOException {
    create(files);
    Installation plan = plan(Map.of());
    assertThat(plan.advice().summary() + " " + plan.advice().notes())
        .contains(said)
        .doesNotContain(unsaid);
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', true",
    "false, '', false",
    "true, org.apache.james.lmtpserver.CoreCmdHandlerLoader, true",
    "true, org.apache.james.lmtpserver.MailetContainerCmdHandlerLoader, false"
  })
  void lmtpIsNamedWhereItSkipsSieve(String enabled, String handlers, boolean skips)
      throws IOException {
    String xml =
        "<s><lmtpserver enabled='%s'><handlerchain coreHandlersPackage='%s'/></lmtpserver></s>"
            .formatted(enabled, handlers);
    Path file = Files.writeString(home.resolve("conf/lmtpserver.xml"), xml);
    plan(Map.of()).commit();
    assertThat(plan(Map.of()).advice().notes().contains(Advice.LMTP)).isEqualTo(skips);
    assertThat(plan(Map.of()).findings().toString().contains("not for LMTP")).isEqualTo(skips);
    assertThat(file).hasContent(xml);
  }
}
