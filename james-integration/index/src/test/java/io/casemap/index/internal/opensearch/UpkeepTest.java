package io.casemap.index.internal.opensearch;

import static io.casemap.index.internal.upkeep.Simulation.covered;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.FakeMail;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.index.internal.upkeep.RandomLife;
import io.casemap.index.internal.upkeep.Simulation;
import io.casemap.opensearch.internal.SharedNode;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The indexer on a cluster that fails, and beside another server's. */
@Timeout(120)
@Tag("slow")
class UpkeepTest {
  @RegisterExtension final TestIndex stored = new TestIndex();
  private final Simulation world = new Simulation();
  private final FakeMail.Mailbox inbox = world.mail.create("ann", "1", 2);
  private Relay relay;

  @BeforeEach
  void startRelay() throws IOException {
    relay = new Relay();
  }

  @AfterEach
  void stop() {
    world.close();
    relay.close();
  }

  private Indexer filled() {
    Indexer indexer = world.start(stored.at(relay.url()), 50);
    world.settle();
    return indexer;
  }

  @ParameterizedTest
  @ValueSource(strings = {"down", "slow", "deleted"})
  void anOutageIsLoggedOnceAndEndsByItself(String trouble) throws IOException {
    stored.login = new OpenSearchSettings.Login("james", "sesame");
    stored.searchTimeout = trouble.equals("slow") ? Duration.ofSeconds(2) : TestIndex.PATIENT;
    Indexer indexer = filled();
    CountDownLatch over = new CountDownLatch(1);
    relay.change =
        request -> {
          if (trouble.equals("slow")) {
            over.await();
          } else if (trouble.equals("down") && over.getCount() > 0) {
            throw new IOException();
          }
          return request;
        };
    if (trouble.equals("deleted")) {
      stored.delete();
    }
    assertThat(covered(indexer, inbox)).isEmpty();
    world.runUntil(() -> !indexer.status().available());
    indexer.added("ann", "1", List.of(inbox.append("word")));
    over.countDown();
    world.settle();
    world.assertExact(indexer);
    assertThat(world.warnings).filteredOn(line -> line.startsWith("the index failed")).hasSize(1);
    assertThat(world.warnings + " " + indexer.status()).doesNotContain("sesame");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_stats", "aggs"})
  void oneRefusedRequestLeavesTheIndexInUse(String marker) {
    Indexer indexer = filled();
    AtomicBoolean first = new AtomicBoolean(true);
    relay.change =
        request ->
            request.toString().contains(marker) && first.getAndSet(false)
                ? new Relay.Request("GET", "/no-such-index/_search", "")
                : request;
    indexer.measure();
    assertThat(covered(indexer, inbox).isPresent()).isEqualTo(marker.equals("_stats"));
    world.runSeconds(1);
    assertThat(indexer.status().errors()).isEqualTo(1);
    world.assertExact(indexer);
  }

  @Test
  void aReadOnlyIndexGoesOnAnswering() throws IOException {
    Indexer indexer = filled();
    stored.set("blocks.write", true);
    indexer.added("ann", "1", List.of(inbox.append("word")));
    world.runUntil(() -> !indexer.status().writable());
    assertThat(covered(indexer, inbox)).contains(List.of(1L, 2L));
    stored.set("blocks.write", false);
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void twoServersFillItOnce() {
    world.mail.create("bob", "2", 400);
    Indexer other = world.start(stored.at(SharedNode.get().url()), 50);
    world.assertExact(filled());
    assertThat(world.mail.reads).hasSize(402);
    assertThat(other.status().fill().done()).isEqualTo(402);
    assertThat(world.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anExpungeThatOvertakesItsAddLeavesNothing(boolean wholeMailbox) {
    // The other server's removal has come and gone by the time that the write arrives.
    relay.change =
        request -> {
          if (request.body().contains("WORD")) {
            inbox.bodies.remove(2L);
            world.mail.mailboxes.remove(wholeMailbox ? "1" : "");
          }
          return request;
        };
    assertThat(covered(filled(), inbox)).contains(wholeMailbox ? List.of() : List.of(1L));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theIndexIsNeverWrongAndMendsItself(long seed) {
    RandomLife life = new RandomLife(world, withoutPurging(stored.at(relay.url())), seed);
    life.onOutage(
        down ->
            relay.change =
                request -> {
                  if (down) {
                    throw new IOException();
                  }
                  return request;
                });
    life.live(60);
  }

  /** Each purge waits half a minute for OpenSearch's leases, and changes no answer. */
  private static MessageIndex.Opener withoutPurging(MessageIndex.Opener opener) {
    return (format, discarded) -> {
      MessageIndex real = opener.open(format, discarded);
      return (MessageIndex)
          Proxy.newProxyInstance(
              UpkeepTest.class.getClassLoader(),
              new Class<?>[] {MessageIndex.class},
              (proxy, method, arguments) -> {
                try {
                  return switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "purge" -> null;
                    default -> method.invoke(real, arguments);
                  };
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
    };
  }

  @Test
  void aMailboxThatIsInOrderCostsNoWrite() {
    Indexer indexer = filled();
    relay.passed.clear();
    indexer.compare("ann", "1");
    world.runSeconds(20);
    assertThat(relay.passed)
        .isNotEmpty()
        .noneMatch(each -> each.request().path().matches(".*_(refresh|bulk|doc).*"));
  }
}
