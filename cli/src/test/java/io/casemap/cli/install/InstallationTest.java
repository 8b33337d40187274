package io.casemap.cli.install;

import static io.casemap.cli.install.JamesVersion.V3_8;
import static io.casemap.cli.install.JamesVersion.V3_9;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.casemap.cli.install.Installation.Choosing;
import io.casemap.settings.internal.SettingsFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edits. InstallIT has the packaged command, the real plugin with its settings, and James. */
class InstallationTest {
  private static final String PACKAGE =
      "<imapPackages>io.casemap.james.CasemapImapPackage</imapPackages>";
  private static final String STOCK = "org.apache.james.modules.protocols.DefaultImapPackage";
  static final Map<String, String> FILES =
      Map.of(
          "imapserver.xml",
          """
          <!-- Für später: </imapserver></imapservers> -->
          <imapservers>
          \t<imapserver enabled="true">
          \t\t<bind>127.0.0.1:143</bind>
          \t</imapserver>
          \t<imapserver note="a > b"><bind>127.0.0.1:993</bind></imapserver>
          </imapservers>""",
          "mailetcontainer.xml",
          """
          <mailetcontainer><processors><processor state="transport">
            <!-- <mailet match="All" class="Sieve"/> -->
            <mailet class = 'org.apache.james.transport.mailets.Sieve'
                    match="RecipientIsLocal"/>
            <mailet match="All" class="Log"><note><![CDATA[<mailet class="Sieve"/>]]></note></mailet>
          </processor></processors></mailetcontainer>
          """,
          "smtpserver.xml",
          """
          <smtpservers>
            <smtpserver>
              <handlerchain coreHandlersPackage="x">
                <!-- Refuses strangers. -->
                <handler class="ValidRcptHandler"/>
              </handlerchain>
            </smtpserver>
            <smtpserver><handlerchain /></smtpserver>
          </smtpservers>
          """,
          "managesieveserver.xml",
          """
          <managesieveservers>
            <managesieveserver><bind>127.0.0.1:4190</bind></managesieveserver>
            <managesieveserver enabled="false"><bind>0.0.0.0:4191</bind></managesieveserver>
          </managesieveservers>
          """,
          "extensions.properties",
          "#guice.extension.task=\nguice.extension.startable : a.B, \\\n  c.D \n# Ende ä",
          "webadmin.properties",
          "enabled=false\nextensions.routes=\n");

  @TempDir Path home;

  @BeforeEach
  void stockFolder() throws IOException {
    Files.createDirectory(home.resolve("conf"));
    for (String name : FILES.keySet()) {
      Files.writeString(conf(name), FILES.get(name));
    }
  }

  private Path conf(String name) {
    return home.resolve("conf").resolve(name);
  }

  private void edit(String name, String from, String to) throws IOException {
    assertThat(conf(name)).content(UTF_8).contains(from);
    Files.writeString(conf(name), Files.readString(conf(name)).replace(from, to));
  }

  private Installation plan(JamesVersion version, String jar) throws IOException {
    return new Installation(
        new JamesFolder(home), version, jar.getBytes(UTF_8), Map.of(), Choosing.AT_FIRST_INSTALL);
  }

  private void install(JamesVersion version) throws IOException {
    plan(version, "jar").commit();
    assertThat(plan(version, "jar").findings()).allMatch(Installation.Finding::isFine);
  }

  private void uninstall() throws IOException {
    UninstallCommand.uninstall(new JamesFolder(home));
  }

  private Map<Path, String> snapshot() throws IOException {
    return snapshot(home);
  }

  static Map<Path, String> snapshot(Path home) throws IOException {
    Map<Path, String> all = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(home)) {
      for (Path path : paths.toList()) {
        all.put(
            home.relativize(path),
            PosixFilePermissions.toString(
                    Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS))
                + (Files.isDirectory(path) ? "" : Files.readString(path, ISO_8859_1)));
      }
    }
    return all;
  }

  @Test
  void makesTheEditsAndNoOthers() throws IOException {
    install(V3_9);
    String hook = "<handler class=\"io.casemap.james.CasemapSmtpHook\"/>";
    Map.of(
            "imapserver.xml",
            List.of(
                "143</bind>\n",
                "143</bind>\n\t\t" + PACKAGE + "\n",
                "993</bind>",
                "993</bind>" + PACKAGE),
            "mailetcontainer.xml",
            List.of(
                "org.apache.james.transport.mailets.Sieve", "io.casemap.james.CasemapSieveMailet"),
            "smtpserver.xml",
            List.of(
                "\"x\">\n", "\"x\">\n      " + hook + "\n", " />", " >" + hook + "</handlerchain>"),
            "managesieveserver.xml",
            List.of(
                "<managesieveserver>", "<managesieveserver enabled=\"false\" casemap=\"true\">"),
            "extensions.properties",
            List.of(
                "c.D",
                "c.D,io.casemap.james.CasemapManageSieve",
                "ä",
                "ä\nguice.extension.task=io.casemap.james.CasemapIndexTasks\n"),
            "webadmin.properties",
            List.of("routes=", "routes=io.casemap.james.CasemapIndexRoutes"),
            "healthcheck.properties",
            List.of("", "additional.healthchecks=io.casemap.james.CasemapHealthCheck\n"))
        .forEach(
            (name, pairs) -> {
              String expected = FILES.getOrDefault(name, "");
              for (int i = 0; i < pairs.size(); i += 2) {
                expected = expected.replace(pairs.get(i), pairs.get(i + 1));
              }
              assertThat(conf(name)).content(UTF_8).isEqualTo(expected);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', LF",
    "UTF-8, BOM, CRLF",
    "ISO-8859-1, '', CR",
    "UTF-16LE, BOM, CRLF",
    "UTF-16BE, BOM, LF"
  })
  void uninstallRestoresEveryOctetAndMode(Charset charset, String mark, String ends)
      throws IOException {
    String end = ends.replace("CR", "\r").replace("LF", "\n");
    for (String name : FILES.keySet()) {
      String text = mark.replace("BOM", "\uFEFF") + FILES.get(name).replace("\n", end);
      Files.writeString(conf(name), text, name.endsWith(".xml") ? charset : UTF_8);
      Files.setPosixFilePermissions(conf(name), PosixFilePermissions.fromString("r--r-----"));
    }
    Files.delete(conf("extensions.properties"));
    Files.createSymbolicLink(
        conf("smtpserver.xml"), Files.move(conf("smtpserver.xml"), home.resolve("smtp")));
    Map<Path, String> before = snapshot();
    install(V3_8);
    assertThat(conf("imapserver.xml"))
        .content(charset)
        .endsWith(end + "\t" + PACKAGE + end + "</imapservers>");
    Map<Path, String> installed = snapshot();
    before.forEach((path, was) -> assertThat(installed.get(path)).startsWith(was.substring(0, 9)));
    install(V3_8);
    assertThat(snapshot()).isEqualTo(installed);
    install(V3_9);
    plan(V3_9, "newer").commit();
    assertThat(home.resolve("extensions-jars/casemap-james-plugin.jar")).hasContent("newer");
    uninstall();
    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void uninstallKeepsLaterEdits() throws IOException {
    install(V3_8);
    String other = "<imapPackages>my.Commands</imapPackages>\n";
    edit("imapserver.xml", PACKAGE + "\n", PACKAGE + "\n" + other);
    edit("managesieveserver.xml", "4190", "4199");
    edit("extensions.properties", "Tasks\n", "Tasks\nmine=1\n");
    edit("extensions.properties", "CasemapManageSieve", "CasemapManageSieve, e.F");
    uninstall();
    assertThat(conf("imapserver.xml")).content(UTF_8).contains(STOCK + "</imapPackages>\n" + other);
    assertThat(conf("managesieveserver.xml"))
        .content()
        .contains("enabled=\"true\"><bind>127.0.0.1:4199", "enabled=\"false\"><bind>0.0.0.0");
    assertThat(conf("extensions.properties"))
        .content(UTF_8)
        .endsWith("c.D, e.F \n# Ende ä\nmine=1\n");
    assertThat(snapshot().values()).noneMatch(text -> text.contains("casemap"));
  }

  @Test
  void anInstallByHandIsRecognisedUpgradedAndRemoved() throws IOException {
    install(V3_9);
    Files.delete(conf(UndoRecord.FILE));
    Files.delete(conf(Installation.SETTINGS));
    edit("webadmin.properties", "io.casemap.james.CasemapIndexRoutes", "");
    Path jar = home.resolve("extensions-jars/casemap-james-plugin.jar");
    Path renamed = Files.move(jar, jar.resolveSibling("casemap-james-plugin-1.0.0.jar"));
    Map<Path, String> byHand = snapshot();
    install(V3_9);
    assertThat(snapshot()).isEqualTo(byHand);
    plan(V3_9, "newer").commit();
    assertThat(renamed).doesNotExist();
    uninstall();
    assertThat(conf("imapserver.xml")).content(UTF_8).isEqualTo(FILES.get("imapserver.xml"));
    assertThat(snapshot().toString()).doesNotContain("casemap");
  }

  @Test
  void aListenerThatIsOffStaysOffAndGetsNoStarter() throws IOException {
    edit("managesieveserver.xml", "<managesieveserver>", "<managesieveserver enabled='no'>");
    edit("extensions.properties", "a.B", "io.casemap.james.CasemapManageSieve, a.B");
    Map<Path, String> before = snapshot();
    install(V3_8);
    assertThat(conf("managesieveserver.xml")).content().doesNotContain("casemap");
    assertThat(conf("extensions.properties")).content(UTF_8).contains("startable : a.B");
    assertThat(snapshot()).isNotEqualTo(before);
  }

  @Test
  void jamesDefaultPackageGivesWayAndComesBack() throws IOException {
    edit(
        "imapserver.xml",
        "\n</imapservers>",
        "<imapPackages> " + STOCK + " </imapPackages></imapservers>");
    Map<Path, String> before = snapshot();
    install(V3_8);
    assertThat(conf("imapserver.xml")).content(UTF_8).contains(PACKAGE).doesNotContain(STOCK);
    uninstall();
    assertThat(snapshot()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "imapserver.xml | <imapservers> | <imapservers><imapPackages>my.ReadOnly</imapPackages> | CasemapImapPackage",
        "mailetcontainer.xml | org.apache.james.transport.mailets.Sieve | my.Sieve | CasemapSieveMailet",
        "mailetcontainer.xml | <mailetcontainer> | <!DOCTYPE a [<!ENTITY b SYSTEM 'b.xml'>]><mailetcontainer> | CasemapSieveMailet",
        "smtpserver.xml | </smtpservers> | </smtp> | CasemapSmtpHook",
        "managesieveserver.xml | false | ${env:SIEVE} | casemap=",
      })
  void whatIsNotUnderstoodChangesNothing(String file, String from, String to, String advice)
      throws IOException {
    edit(file, from, to);
    Map<Path, String> before = snapshot();
    assertThatIOException()
        .isThrownBy(() -> install(V3_8))
        .withMessageContainingAll(file, "By hand", advice);
    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void aKeyAfterAByteOrderMarkIsNotTheKey() throws IOException {
    String ignored = "\uFEFFguice.extension.startable=a.B\n";
    Files.writeString(conf("extensions.properties"), ignored);
    install(V3_8);
    assertThat(conf("extensions.properties"))
        .content(UTF_8)
        .startsWith(ignored + "guice.extension.startable=io.casemap.james.CasemapManageSieve\n");
  }

  @Test
  void listsAreEditedAsJamesReadsThem() throws IOException {
    for (String text :
        List.of("k=a,\\ \n b\n", "k=a,\\\n #c\n\n b\n", "k=\"a, b\"\n", "#x\r\rk=a,\"b\"")) {
      PropertiesFile file = new PropertiesFile(text);
      assertThat(file.withItem("k", "b")).isEqualTo(text);
      Map<String, String> edited =
          Map.of(
              "a,b,c", file.withItem("k", "c"),
              "b", file.withoutItem("k", "a"),
              "a", file.withoutItem("k", "b"));
      for (String value : edited.keySet()) {
        assertThat(SettingsFile.asWritten(home, edited.get(value)).values())
            .isEqualTo(Map.of("k", value));
      }
    }
  }

  @Test
  void aCopyThatIsNotNamedAsAJarIsReplacedSinceJamesLoadsIt() throws IOException {
    Path jars = Files.createDirectory(home.resolve("extensions-jars"));
    Path copy = jars.resolve("casemap-james-plugin.jar.bak");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(copy))) {
      zip.putNextEntry(new ZipEntry("io/casemap/james/CasemapImapPackage.class"));
    }
    Path checksum = Files.writeString(jars.resolve("casemap-james-plugin.jar.sha256"), "00");
    install(V3_9);
    assertThat(copy).doesNotExist();
    assertThat(checksum).exists();
  }

  @Test
  void theVersionComesFromTheJars() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> JamesVersion.of(home, null))
        .withMessageContaining("--james");
    assertThatIOException()
        .isThrownBy(() -> JamesVersion.of(home, "3.7"))
        .withMessageContaining("supports");
    assertThat(JamesVersion.of(home, "3.8.1")).isEqualTo(V3_8);
    Files.createFile(
        Files.createDirectory(home.resolve("libs")).resolve("james-server-core-3.9.0.jar"));
    assertThat(JamesVersion.of(home, null)).isEqualTo(V3_9);
    assertThatIOException()
        .isThrownBy(() -> JamesVersion.of(home, "3.8"))
        .withMessageContaining("3.9");
  }
}
