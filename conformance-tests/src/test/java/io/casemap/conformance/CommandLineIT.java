package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineIT {
  @TempDir Path folder;

  @Test
  void theDemoSearchesSortsAndFiles() throws Exception {
    Shell demo = Shell.run("./casemap demo");
    assertThat(demo.status()).as(demo.errors()).isZero();
    assertThat(demo.out())
        .containsSubsequence(
            "SUBJECT \"СЧЁТ\"", "Ваш счёт за март", "SORT (SUBJECT)", "filed into Bills")
        .doesNotContain("no message");
  }

  @Test
  @Tag("slow")
  void serveSaysHowToConnectAndEndsOnASignal() throws Exception {
    Path log = folder.resolve("log");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Process serve =
        new ProcessBuilder(
                Project.JAVA,
                "-Djava.io.tmpdir=" + temporary,
                "-jar",
                Project.CLI.toString(),
                "serve",
                "--stock",
                "--imap-port",
                "0",
                "--smtp-port",
                "0",
                "--sieve-port",
                "0",
                Project.ROOT.resolve("docs/examples/inbox.mbox").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Project.await(
          "the server", () -> Files.readString(log).contains("password demo") || !serve.isAlive());
      Matcher port =
          Pattern.compile("(?s)ready, with 9 messages.*IMAP +127.0.0.1:(\\d+)")
              .matcher(Files.readString(log));
      assertThat(port.find()).as(Files.readString(log)).isTrue();
      try (Wire imap = new Wire(Integer.parseInt(port.group(1)))) {
        imap.write("a CAPABILITY\r\n");
        assertThat(imap.readThrough("a OK").toString()).contains("I18NLEVEL=1");
      }
      Shell second = Shell.run("./casemap serve --imap-port " + port.group(1));
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.errors()).contains("port " + port.group(1), "--imap-port");
      assertThat(serve.descendants()).isEmpty();
    } finally {
      serve.destroy();
    }
    assertThat(serve.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void theJarRunsAloneAndSaysWhatTheServerNeeds() throws Exception {
    String alone =
        "'"
            + Project.JAVA
            + "' -jar '"
            + Files.copy(Project.CLI, folder.resolve("casemap.jar"))
            + "' ";
    assertThat(Shell.run(alone + "sieve docs/examples/rules.sieve docs/examples/inbox.mbox"))
        .matches(shell -> shell.out().contains("Bills") && shell.errors().isEmpty());
    assertThat(Shell.run(alone + "demo").errors())
        .contains("needs Apache James", "cli/target/james");
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    assertThat(Shell.run("yes é | ./casemap key | head -1"))
        .isEqualTo(new Shell(0, "45cc81\n", ""));
  }
}
