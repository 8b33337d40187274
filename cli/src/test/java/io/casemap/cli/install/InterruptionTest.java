package io.casemap.cli.install;

import static io.casemap.cli.install.InstallationTest.snapshot;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import io.casemap.cli.install.Installation.Choosing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A copy of the folder, made between two steps, is what a kill at that point would leave. */
class InterruptionTest {
  private interface Command {
    void run(JamesFolder folder) throws IOException;
  }

  @TempDir Path temporary;
  private Path home;
  private Map<Path, String> stock;

  /** Two of these edits would do harm if they were taken back twice, or before they were made. */
  @BeforeEach
  void stockFolder() throws IOException {
    home = temporary.resolve("home");
    Path conf = Files.createDirectories(home.resolve("conf"));
    for (Map.Entry<String, String> file : InstallationTest.FILES.entrySet()) {
      Files.writeString(conf.resolve(file.getKey()), file.getValue());
    }
    String stockPackage =
        "<imapPackages>org.apache.james.modules.protocols.DefaultImapPackage</imapPackages>\n";
    Files.writeString(
        conf.resolve("imapserver.xml"),
        "<imapservers>\n%s<imapserver/>\n%1$s</imapservers>\n".formatted(stockPackage));
    Files.writeString(
        conf.resolve("managesieveserver.xml"),
        "<servers>\n<managesieveserver\n enabled='true'\n/>\n"
            + "<managesieveserver\n enabled='false'\n/>\n</servers>\n");
    Files.delete(conf.resolve("extensions.properties"));
    Path linked = Files.createDirectory(home.resolve("elsewhere")).resolve("smtp");
    Files.move(conf.resolve("smtpserver.xml"), linked);
    Files.createSymbolicLink(conf.resolve("smtpserver.xml"), conf.relativize(linked));
    stock = snapshot(home);
  }

  private static Installation plan(JamesFolder folder) throws IOException {
    return new Installation(
        folder, JamesVersion.V3_8, "jar".getBytes(UTF_8), Map.of(), Choosing.AT_FIRST_INSTALL);
  }

  private static void install(JamesFolder folder) throws IOException {
    plan(folder).commit();
  }

  private Path copy(Path folder) throws IOException {
    Path copy = Files.createTempDirectory(temporary, "copy").resolve("home");
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        Files.copy(
            path,
            copy.resolve(folder.relativize(path)),
            StandardCopyOption.COPY_ATTRIBUTES,
            LinkOption.NOFOLLOW_LINKS);
      }
    }
    return copy;
  }

  private List<Path> killedAtEachStep(Command command) throws IOException {
    List<Path> copies = new ArrayList<>();
    command.run(new JamesFolder(home, () -> copies.add(copy(home))));
    assertThat(copies).hasSizeGreaterThan(14);
    return copies;
  }

  private static Map<Path, String> withoutRecord(Path folder) throws IOException {
    Map<Path, String> files = snapshot(folder);
    files.remove(Path.of("conf", UndoRecord.FILE));
    return files;
  }

  private void assertEitherCommandFinishes(List<Path> copies, Map<Path, String> installed)
      throws IOException {
    for (Path killed : copies) {
      assertJamesCouldStart(killed);
      assertThat(plan(new JamesFolder(killed)).findings()).anyMatch(found -> !found.isFine());
      Path finished = copy(killed);
      install(new JamesFolder(finished));
      assertThat(withoutRecord(finished)).isEqualTo(installed);
      for (Path folder : List.of(killed, finished)) {
        assertThat(UninstallCommand.uninstall(new JamesFolder(folder))).isNotEmpty();
        assertThat(snapshot(folder)).isEqualTo(stock);
      }
    }
  }

  private static void assertJamesCouldStart(Path folder) throws IOException {
    JamesFolder james = new JamesFolder(folder);
    for (String name : Installation.files()) {
      if (james.file(name).text.contains("io.casemap")) {
        assertThat(Jars.plugins(folder)).hasSize(1);
      }
    }
    if (james.file("extensions.properties").text.contains("CasemapManageSieve")) {
      assertThat(james.file("managesieveserver.xml").text).contains("casemap=");
    }
  }

  @Test
  void aKilledInstallIsFinishedOrTakenBack() throws IOException {
    List<Path> copies = killedAtEachStep(InterruptionTest::install);
    assertEitherCommandFinishes(copies, withoutRecord(home));
  }

  @Test
  void aKilledUninstallIsFinishedOrTakenBack() throws IOException {
    install(new JamesFolder(home));
    Map<Path, String> installed = withoutRecord(home);
    assertEitherCommandFinishes(killedAtEachStep(UninstallCommand::uninstall), installed);
  }

  @Test
  void aKilledUninstallOfARecordWithoutDigestsIsFinished() throws IOException {
    install(new JamesFolder(home));
    Path record = home.resolve("conf").resolve(UndoRecord.FILE);
    Files.writeString(record, Files.readString(record).replaceAll("#unchanged.*\n", ""));
    for (Path killed : killedAtEachStep(UninstallCommand::uninstall)) {
      UninstallCommand.uninstall(new JamesFolder(killed));
      assertThat(snapshot(killed)).isEqualTo(stock);
    }
  }

  @Test
  void aFailureAtAnyStepLeavesNoTemporaryFileAndSaysWhatIsLeft() throws IOException {
    AtomicInteger all = new AtomicInteger();
    Path whole = copy(home);
    install(new JamesFolder(whole, all::incrementAndGet));
    List<Path> halfDone = new ArrayList<>();
    for (int steps = 0; steps < all.get(); steps++) {
      AtomicInteger left = new AtomicInteger(steps);
      StagedFiles.Step failure =
          () -> {
            if (left.getAndDecrement() == 0) {
              throw new IOException("disk full");
            }
          };
      Path failed = copy(home);
      IOException thrown = catchIOException(() -> install(new JamesFolder(failed, failure)));
      assertThat(new JamesFolder(failed).leftovers()).isEmpty();
      // The first half of the steps only writes temporary files.
      if (steps <= all.get() / 2) {
        assertThat(thrown).hasMessageEndingWith("disk full. Nothing was changed.");
        assertThat(snapshot(failed)).isEqualTo(stock);
      } else {
        assertThat(thrown).hasMessageContaining("half done");
        halfDone.add(failed);
      }
    }
    assertEitherCommandFinishes(halfDone, withoutRecord(whole));
  }

  /** Each release made its fixture from "stock", with --set index=lucene and then cache.size=2M. */
  @ParameterizedTest
  @CsvSource({"1.1.0, false", "1.1.0, true", "1.2.0, false", "1.2.0, true"})
  void theRecordOfAReleaseIsHonoured(String release, boolean upgraded) throws Exception {
    Path released = Path.of(getClass().getResource("released").toURI());
    Path old = Files.createDirectories(temporary.resolve("old/extensions-jars")).getParent();
    Path conf = Files.move(copy(released.resolve(release)), old.resolve("conf"));
    Files.writeString(old.resolve(Jars.EXTENSIONS).resolve(Jars.PLUGIN), "older");
    if (upgraded) {
      install(new JamesFolder(old));
    }
    UninstallCommand.uninstall(new JamesFolder(old));
    assertThat(conf.resolve(Installation.SETTINGS)).hasContent("index=lucene\ncache.size=2M\n");
    Files.delete(conf.resolve(Installation.SETTINGS));
    assertThat(snapshot(conf)).isEqualTo(snapshot(released.resolve("stock")));
    assertThat(old.toFile().list()).containsExactly("conf");
  }
}
