package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every suite of this repository, on {@code casemap serve}. */
class SuitesIT {
  @TempDir Path scratch;

  private final SuiteRun run = new SuiteRun();
  private Served forgiving;

  @BeforeEach
  void start() throws IOException {
    forgiving = Served.forSuites(scratch, Served.FORGIVING);
  }

  @AfterEach
  void stop() {
    forgiving.close();
  }

  @TestFactory
  Stream<DynamicNode> suites() throws Exception {
    List<Suite> suites = Suite.own();
    Stream<Suite> standard = suites.stream().filter(suite -> !suite.isForgiving());
    return Stream.concat(
        Stream.concat(
            run.onIndex(Served.complete().endpoints(), standard),
            run.on(forgiving.endpoints(), suites.stream().filter(Suite::isForgiving))),
        Stream.of(dynamicTest("no file is left unrun", this::assertThatEveryFileHasRun)));
  }

  private void assertThatEveryFileHasRun() throws IOException {
    try (Stream<Path> files = Files.walk(Suite.FOLDER)) {
      assertThat(run.filesRun())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(files.filter(Files::isRegularFile).toList());
    }
  }
}
