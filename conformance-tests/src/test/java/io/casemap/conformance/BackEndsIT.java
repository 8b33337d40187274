package io.casemap.conformance;

import static io.casemap.conformance.Suite.Kind.DELIVERY;
import static io.casemap.conformance.Suite.Kind.IMAP;
import static io.casemap.conformance.Suite.Kind.JMAP;
import static io.casemap.conformance.Suite.Kind.SIEVE;

import io.casemap.opensearch.internal.SharedNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The suites on each mailbox and index that {@link SuitesIT} leaves out. Sieve uses no index, so it
 * runs once on each mailbox. The JPA mailbox has no JMAP.
 */
@Tag("slow")
class BackEndsIT {
  private static final String DOCUMENTS = "--set=search.attachments=all";

  @TempDir Path scratch;

  private final SuiteRun run = new SuiteRun();
  private final List<Served> servers = new ArrayList<>();

  private Endpoints serve(String options) throws Exception {
    servers.add(Served.forSuites(scratch, options));
    return servers.get(0).endpoints();
  }

  @AfterEach
  void stop() {
    servers.forEach(Served::close);
  }

  private static Stream<Suite> standard(List<Suite> suites, Suite.Kind... kinds) {
    return suites.stream()
        .filter(suite -> !suite.isForgiving() && List.of(kinds).contains(suite.kind()));
  }

  @TestFactory
  Stream<DynamicNode> inMemoryWithoutAnIndex() throws Exception {
    return run.on(
        serve(DOCUMENTS + " --jmap-port=0 --set=index=none"),
        standard(Suite.all(), IMAP, JMAP, DELIVERY));
  }

  @TestFactory
  Stream<DynamicNode> inADatabaseWithoutAnIndex() throws Exception {
    return run.on(serve(DOCUMENTS + " --data=data --set=index=none"), standard(Suite.own(), IMAP));
  }

  @TestFactory
  Stream<DynamicNode> inADatabaseWithLucene() throws Exception {
    return run.onIndex(
        serve(DOCUMENTS + " --data=data"), standard(Suite.all(), IMAP, SIEVE, DELIVERY));
  }

  @TestFactory
  Stream<DynamicNode> forgivingInADatabaseWithLucene() throws Exception {
    return run.onIndex(
        serve(Served.FORGIVING + " --data=data"), Suite.all().stream().filter(Suite::isForgiving));
  }

  @TestFactory
  Stream<DynamicNode> inMemoryWithOpenSearch() throws Exception {
    String index = " --set=index=opensearch --set=index.url=" + SharedNode.get().url();
    return run.onIndex(
        serve(DOCUMENTS + " --jmap-port=0" + index), standard(Suite.all(), IMAP, JMAP));
  }
}
