package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code --limit-modules} shows a JVM only the modules that jlink would give it. */
class TrimmedRuntimeTest {
  @Test
  void ourModuleBringsTheCharsets() throws Exception {
    assertThat(
            run("-p", "target/classes", "--add-modules=io.casemap", "--limit-modules=io.casemap"))
        .isEqualToIgnoringNewLines("fell back: []");
  }

  @Test
  void onTheClassPathTheirAbsenceIsLoggedOnce() throws Exception {
    assertThat(run("--limit-modules=java.base"))
        .containsOnlyOnce("lacks the module jdk.charsets")
        .contains("fell back: [euc-kr, big5, windows-1256]");
  }

  private static String run(String... options) throws Exception {
    List<String> command = new ArrayList<>(List.of(options));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    String classPath = "target/classes" + File.pathSeparator + "target/test-classes";
    command.addAll(List.of("-cp", classPath, "io.casemap.trimmed.ChecksCharsets"));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output;
  }
}
