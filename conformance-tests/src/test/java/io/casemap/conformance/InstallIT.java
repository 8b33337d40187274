package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code casemap james}, from a copy of casemap.jar that has nothing beside it. */
class InstallIT {
  @TempDir Path folder;

  private Shell james(String arguments, JamesSetup setup) throws Exception {
    Path jar = folder.resolve("casemap.jar");
    if (!Files.exists(jar)) {
      Files.copy(Project.CLI, jar);
    }
    String version =
        arguments.equals("uninstall") ? "" : James.is39() ? "--james 3.9" : "--james 3.8";
    return Shell.run(
        "cd / && JAVA_HOME='%s' '%s' -jar '%s' james %s %s '%s'"
            .formatted(folder, Project.JAVA, jar, arguments, version, setup.home));
  }

  private static String checksums(JamesSetup setup) throws Exception {
    return Shell.run("cd '" + setup.home + "' && ls -d ext*; cksum conf/* conf/.[a-z]*").out();
  }

  @Test
  void aStockFolderGetsAWorkingSortAndGoesBack() throws Exception {
    JamesSetup setup = new JamesSetup();
    String stock = checksums(setup);
    assertThat(james("check", setup).status()).isOne();
    assertThat(james("install --set cache.size=lots", setup).errors()).contains("cache.size=lots");
    assertThat(james("install --dry-run --profile forgiving", setup).out())
        .contains("--- a/conf/imapserver.xml", "+profile=forgiving");
    assertThat(checksums(setup)).isEqualTo(stock);
    assertThat(james("install --profile forgiving --set subject.prefixes='Отв, AW'", setup).out())
        .contains("conf/webadmin.properties", "Restart James");
    assertThat(james("check", setup).status()).isZero();

    James james = James.started(setup);
    try (Wire imap = new Wire(setup.imapPort);
        Wire sieve = new Wire(setup.sievePort)) {
      imap.write("a LOGIN " + james.admin.newUser() + " " + James.PASSWORD + "\r\n");
      imap.readThrough("a OK");
      for (String subject : new String[] {"Zoë", "Отв: émile", "Bär"}) {
        imap.write("b APPEND INBOX " + Wire.literal("Subject: " + subject + "\r\n\r\n") + "\r\n");
        imap.readThrough("b OK");
      }
      imap.write("c SELECT INBOX\r\nd SORT (SUBJECT) UTF-8 ALL\r\n");
      assertThat(imap.readThrough("d ")).contains("* SORT 3 2 1");
      assertThat(sieve.readThrough("OK").toString()).contains("comparator-i;unicode-casemap");
      assertThat(james.admin.get("/casemap/index")).contains("\"ready\"");
    } finally {
      james.process.destroyForcibly().waitFor(1, TimeUnit.MINUTES);
    }

    Shell uninstall = james("uninstall", setup);
    assertThat(uninstall.out()).contains("Restart James");
    assertThat(uninstall.errors()).contains("Sieve script");
    assertThat(setup.home.resolve("conf/casemap.properties")).content().contains("forgiving");
    Files.delete(setup.home.resolve("conf/casemap.properties"));
    assertThat(checksums(setup)).isEqualTo(stock);
  }

  @Test
  @Tag("slow")
  void theManualsEditsAreAnInstallAndAnOldJavaGetsAWarning() throws Exception {
    JamesSetup setup = new JamesSetup().withPlugin("cache.size=${env:CACHE}");
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    Shell check = james("check", setup);
    assertThat(check.status()).as(check.out()).isZero();
    assertThat(check.errors()).contains("JAVA_HOME is Java 11");
    assertThat(james("install", setup).out()).contains("Nothing changed");
    String offer = check.out().lines().filter(line -> line.contains("--adopt")).findAny().get();
    assertThat(Shell.run(offer).out()).contains("chose     index=lucene");
    assertThat(james("check", setup).out()).doesNotContain("--adopt");
  }

  @Test
  @Tag("slow")
  void notesComeBeforeAndAfterTheInstallAndLeftoversGo() throws Exception {
    JamesSetup setup = new JamesSetup();
    Files.writeString(setup.home.resolve("conf/postgres.properties"), "");
    Path leftover = Files.createFile(setup.home.resolve("conf/.casemap123.tmp"));
    assertThat(james("check", setup).out()).contains("index=opensearch", "cut short");
    assertThat(james("install", setup).out()).contains("index=opensearch", "cut short");
    assertThat(leftover).doesNotExist();
  }

  @Test
  @Tag("slow")
  void aPasswordIsNeitherPrintedNorLeftReadable() throws Exception {
    JamesSetup setup = new JamesSetup();
    String set =
        " --set index=opensearch --set index.url=https://127.0.0.1:1 --set index.user=a --set index.password=hunter2";
    for (String command : new String[] {"install --dry-run" + set, "install" + set, "check"}) {
      Shell shell = james(command, setup);
      assertThat(shell.status()).as(shell.errors()).isZero();
      assertThat(shell.toString()).doesNotContain("hunter2");
    }
    for (String file : new String[] {"casemap.properties", "casemap-install.record"}) {
      assertThat(Files.getPosixFilePermissions(setup.home.resolve("conf").resolve(file)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(james("install --set index.url=ftp://a:hunter2@127.0.0.1", setup).errors())
        .contains("index.url")
        .doesNotContain("hunter2");
  }
}
