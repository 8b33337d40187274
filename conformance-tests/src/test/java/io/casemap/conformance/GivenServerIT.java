package io.casemap.conformance;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The suites of one profile, on a server that the user started. See .ci/test-server. */
@EnabledIfSystemProperty(named = Endpoints.GIVEN, matches = ".+")
class GivenServerIT {
  @TestFactory
  Stream<DynamicNode> suites() throws Exception {
    Endpoints server = Endpoints.given();
    boolean forgiving = Boolean.getBoolean("server.forgiving");
    return new SuiteRun()
        .on(
            server,
            Suite.all().stream()
                .filter(suite -> suite.isForgiving() == forgiving)
                .filter(suite -> suite.kind() != Suite.Kind.JMAP || server.jmapPort().isPresent()));
  }
}
