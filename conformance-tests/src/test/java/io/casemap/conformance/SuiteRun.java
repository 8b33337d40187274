package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** Turns suites into JUnit's tests: a container for each file, and a test for each check. */
final class SuiteRun {
  private final Set<Path> filesRun = new HashSet<>();

  /** A suite is set up only when its turn comes. */
  Stream<DynamicNode> on(Endpoints server, Stream<Suite> suites) {
    return suites.map(
        suite ->
            dynamicContainer(
                suite.name(), Stream.of(suite).flatMap(unused -> start(suite, server))));
  }

  /** Ends with a test that the index was used, since a server that scans gives the same answers. */
  Stream<DynamicNode> onIndex(Endpoints server, Stream<Suite> suites) throws Exception {
    String metric = "casemap.messages.answered";
    long before = server.admin().metric(metric);
    return Stream.concat(
        on(server, suites),
        Stream.of(
            dynamicTest(
                "the index answered",
                () -> assertThat(server.admin().metric(metric)).isGreaterThan(before + 20))));
  }

  /** The files of which a check has run so far. */
  Set<Path> filesRun() {
    return filesRun;
  }

  private Stream<DynamicTest> start(Suite suite, Endpoints server) {
    try {
      return suite.start(server).map(check -> recorded(suite, check));
    } catch (Exception e) {
      throw new IllegalStateException("cannot set up " + suite.name(), e);
    }
  }

  /** Maven's summary names only the factory method, so a failure names its check itself. */
  private DynamicTest recorded(Suite suite, DynamicTest check) {
    return dynamicTest(
        check.getDisplayName(),
        () -> {
          filesRun.add(suite.file());
          try {
            check.getExecutable().execute();
          } catch (AssertionError | Exception e) {
            throw new AssertionError(suite.name() + ", " + check.getDisplayName() + ": " + e, e);
          }
        });
  }
}
