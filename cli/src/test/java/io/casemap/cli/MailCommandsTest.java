package io.casemap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailCommandsTest {
  @TempDir Path folder;

  @Test
  void readsMboxesMaildirsAndEmlFiles() throws IOException {
    String separator = "From a at b  Mon Jan  1 10:00:00 2024\n";
    Path mbox =
        Files.writeString(
            folder.resolve("box"),
            separator + "Subject: b\n\nFrom here\n>From there\n\n" + "From \nSubject: d\n\n");
    Files.writeString(
        Files.createDirectories(folder.resolve("Maildir/new")).resolve("2"),
        "Subject: a\n\nFrom there\n");
    Files.writeString(
        Files.createDirectories(folder.resolve("Maildir/cur")).resolve("1:2,S"), "Subject: É\n\n");
    Path eml = Files.writeString(folder.resolve("one.eml"), "Subject: C\r\n\r\n", UTF_16);
    String maildir = folder.resolve("Maildir").toString();
    assertThat(
            Run.of("", "mail", "sort", "--by", "subject", mbox.toString(), maildir, eml.toString())
                .out()
                .lines()
                .skip(1))
        .map(row -> row.replaceAll(" *(\\d).* (\\S) .*", "$1$2"))
        .containsExactly("4a", "1b", "5C", "2d", "3É");
    assertThat(Run.of("", "mail", "search", "--body", "here\r\nfrom there", mbox.toString()).out())
        .contains("1  2024-01-01 10:00");
    assertThat(Run.of("", "mail", "search", "--text", "absent", maildir))
        .isEqualTo(new Run(1, "", ""));
  }

  @Test
  void controlCharactersFromMailStayText() {
    String message =
        "From: =?utf-8?Q?=1B]0;x=07?= <a@b>\nSubject: =?utf-8?Q?a=0D=0A=C2=9B=E2=80=AE=22?=\n\n";
    assertThat(Run.of(message, "mail", "thread").out())
        .contains("\\u001b]0;x\\u0007", "a\\u000d\\u000a\\u009b\\u202e\"");
    assertThat(Run.of(message, "mail", "thread", "--json").out())
        .contains("\"subject\":\"a\\r\\n\\u009b\\u202e\\\"\",\"depth\":0,\"thread\":1,")
        .doesNotContain("\u001b");
  }

  @Test
  void sieveTakesAProfile() throws IOException {
    String script =
        "require \"comparator-vnd-casemap;loose\";"
            + " if header :comparator \"vnd-casemap;loose\" \"subject\" \"koln\" { discard; }";
    String file = Files.writeString(folder.resolve("rules"), script).toString();
    String message = "Subject: =?latin1?Q?K=C3=B6ln?=\n\n";
    assertThat(Run.of(message, "sieve", file).out()).isEqualTo("1  KÃ¶ln  ->  keep\n");
    assertThat(Run.of(message, "sieve", "--profile", "forgiving", file).out())
        .isEqualTo("1  Köln  ->  discard\n");
    Path settings =
        Files.writeString(
            folder.resolve("settings"), "# Größe\nprofile=\"forgiving\"\n", ISO_8859_1);
    assertThat(Run.of(message, "sieve", "--settings", settings.toString(), file).out())
        .contains("discard");
    assertThat(
            Run.of(message, "sieve", "--profile=forgiving", "--set=profile=standard", file).out())
        .contains("keep");
  }

  @Test
  void sieveReadsSettingsAsTheServerDoes() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("all.sieve"), "discard;");
    String script = "require \"include\"; include :global \"all\";";
    String file = Files.writeString(folder.resolve("rules"), script).toString();
    Path settings = Files.createDirectory(folder.resolve("conf")).resolve("casemap.properties");
    String[] command = {"sieve", "--settings", settings.toString(), file};
    Files.writeString(
        settings, "sieve.global.folder=site\nlimit.header.size=2MiB\nindex.url=${env:NO_URL}");
    assertThat(Run.of("Subject: s\n\n", command).out()).contains("discard");
    for (String wrong : new String[] {"profle", "limit.mime.depth=0", "profile=${env:NO_NAME}"}) {
      Files.writeString(settings, wrong);
      assertThat(Run.of("Subject: s\n\n", command).errors()).contains(settings + ": ", wrong);
    }
  }

  @Test
  void sieveTakesTheUsersFoldersScriptsAndComparator() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("all.sieve"), "if body :contains \"é\" { fileinto \"Site\"; }");
    Files.writeString(
        folder.resolve("own"), "require \"mailbox\"; if mailboxexists \"A/B\" { keep; }");
    String script = "require \"include\"; include :global \"all\"; include \"own\";";
    String file = Files.writeString(folder.resolve("rules"), script).toString();
    assertThat(
            Run.of(
                "Subject: s\n\nÉ",
                "sieve",
                "--global-scripts",
                site.toString(),
                "--folder",
                "A.B",
                "--comparator",
                "i;unicode-casemap",
                file))
        .isEqualTo(new Run(0, "1  s  ->  fileinto \"Site\"; keep\n", ""));
  }

  @Test
  void sieveReportsActionsAndFailures() throws IOException {
    String script =
        "if envelope \"from\" \"a@b\" { redirect \"c@d\"; keep; } else { keep; reject \"no\"; }";
    String file = Files.writeString(folder.resolve("rules"), script).toString();
    String message = "From: a@b\nSubject: s\n\n";
    assertThat(Run.of(message, "sieve", file))
        .isEqualTo(new Run(0, "1  s  ->  redirect \"c@d\"; keep\n", ""));
    assertThat(Run.of(message, "sieve", "--envelope-from", "x@y", file).out())
        .contains("keep, because the script failed");
  }
}
