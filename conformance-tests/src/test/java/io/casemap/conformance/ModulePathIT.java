package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modular programs that require an adapter, and none of its libraries. */
@Tag("slow")
class ModulePathIT {

  private static final String MULTIPART =
      """
      Subject: Trip
      Content-Type: multipart/alternative; boundary=b

      --b
      Content-Type: text/plain

      Bonn
      --b
      Content-Type: text/html; charset=utf-8
      Content-Transfer-Encoding: quoted-printable

      <p>K=C3=B6ln &amp; Bonn</p>
      --b--
      """
          .replace("\n", "\r\n");

  /** The adapter, and every jar that Maven gives its users. */
  private static List<String> jars(String module) {
    String target = "james-integration/" + module + "/target/";
    String adapter = "casemap-" + module + "-" + System.getProperty("project.version") + ".jar";
    return Stream.concat(
            Stream.of(Project.ROOT.resolve(target + adapter).toString()),
            Stream.of(Project.read(target + "dependencies.txt").strip().split(File.pathSeparator)))
        .toList();
  }

  private static String moduleName(String jar) {
    return ModuleFinder.of(Path.of(jar)).findAll().iterator().next().descriptor().name();
  }

  @Test
  void runsAScript(@TempDir Path classes) throws Exception {
    Shell shell =
        Shell.run(
            """
            '%1$sc' -encoding UTF-8 -p '%2$s' -d '%3$s' $(find conformance-tests/src/modular-sieve -name '*.java') &&
            '%1$s' -p '%2$s:%3$s' -m example/example.Filter
            """
                .formatted(Project.JAVA, String.join(":", jars("sieve")), classes));
    assertThat(shell.out()).as(shell.errors()).isEqualTo("42\n");
  }

  @Test
  void jlinkTakesTheJakartaAdapter(@TempDir Path folder) throws Exception {
    Shell shell =
        Shell.run(
            "'%s' -p '%s' --add-modules io.casemap.jakarta --output '%3$s' && '%3$s/bin/java' --list-modules"
                .formatted(
                    Path.of(Project.JAVA).resolveSibling("jlink"),
                    String.join(":", jars("jakarta-mail")),
                    folder.resolve("image")));
    assertThat(shell.out()).as(shell.errors()).contains("io.casemap.jakarta", "io.casemap.mail");
  }

  /** With {@code split}, jars that no module requires are on the class path, as builds put them. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void searchesSortsAndThreads(boolean split, @TempDir Path classes) throws Exception {
    List<String> modules = new ArrayList<>(jars("jakarta-mail"));
    List<String> classPath =
        modules.stream()
            .filter(jar -> split && moduleName(jar).matches("org.eclipse.angus.*"))
            .toList();
    modules.removeAll(classPath);
    try (Imap imap =
        new Imap(James.stockForClients()).with(List.of(MULTIPART, Messages.withSubject("Bonn")))) {
      Shell shell =
          Shell.run(
              """
              '%1$sc' -encoding UTF-8 -p '%2$s' -d '%3$s' $(find conformance-tests/src/modular -name '*.java') &&
              '%1$s' -p '%2$s:%3$s' -cp '%4$s' -m example/example.Modular %5$s %6$s %7$s
              """
                  .formatted(
                      Project.JAVA,
                      String.join(":", modules),
                      classes,
                      String.join(":", classPath),
                      James.stockForClients().setup.imapPort,
                      imap.user,
                      James.PASSWORD));
      assertThat(shell.errors()).isEmpty();
      assertThat(shell.out().lines())
          .startsWith("streamed 1", "found 1", "first Bonn", "threads 2");
      assertThat(shell.out().lines())
          .as("a library that is not resolved needs a 'requires' in the adapter's module-info.java")
          .containsAll(modules.stream().map(ModulePathIT::moduleName).toList());
    }
  }
}
