package io.casemap.index.internal.upkeep;

import static io.casemap.index.internal.upkeep.Simulation.covered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure stays where it happens. */
class FailureTest extends UpkeepFixture {
  private final FakeMail.Mailbox inbox = mail.create("ann", "1", 250);

  private Indexer filled() {
    Indexer indexer = world.start(shared, 1000);
    world.settle();
    return indexer;
  }

  private static void deliver(Indexer indexer, FakeMail.Mailbox mailbox) {
    indexer.added(mailbox.owner, mailbox.id, List.of(mailbox.append("word")));
  }

  @Test
  void aFailedSearchScansAlone() {
    Indexer indexer = filled();
    shared.fail("find", 20);
    for (int i = 0; i < 20; i++) {
      assertThat(covered(indexer, inbox)).isEmpty();
      world.runSeconds(1);
      assertThat(indexer.status().available()).isTrue();
    }
    world.assertExact(indexer);
    assertThat(indexer.status().errors()).isEqualTo(20);
    assertThat(world.warnings).singleElement().asString().contains("429");
  }

  @Test
  void aCancelledSearchIsNoFailure() {
    Indexer indexer = world.start(local, 1000);
    world.settle();
    assertThatThrownBy(
            () ->
                indexer.read(
                    index -> index.find(List.of(inbox.key()), List.of(query()), () -> true)))
        .isInstanceOf(CancellationException.class);
    world.runSeconds(1);
    assertThat(indexer.status().errors()).isZero();
    world.assertExact(indexer);
  }

  private static IndexQuery query() {
    return IndexQuery.body(Simulation.FORMAT.collation(), "word", false, true).orElseThrow();
  }

  @Test
  void statisticsThatAlwaysFailLeaveTheLastSize() {
    Indexer indexer = filled();
    indexer.measure();
    shared.fail("size", Integer.MAX_VALUE);
    world.runSeconds(300);
    IndexStatus status = indexer.status();
    assertThat(status.available() && status.writable()).isTrue();
    assertThat(status.size().messages()).isEqualTo(250);
    assertThat(world.warnings).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"add", "find", "publish", "removeMailbox", "size", "updateNote"})
  void aRebuildOutlastsFailedRequests(String method) {
    Indexer indexer = filled();
    shared.fail(method, 3);
    CompletableFuture<Long> rebuild = indexer.rebuild("ann", "1");
    world.runUntil(() -> rebuild.isDone() || !indexer.status().available());
    assertThat(rebuild).isCompletedWithValue(250L);
    shared.fail(method, 0);
    world.assertExact(indexer);
  }

  @Test
  void aRebuildOutlastsAShortOutage() {
    Indexer indexer = filled();
    CompletableFuture<Long> rebuild = indexer.rebuild("ann", "1");
    world.runUntil(() -> mail.reads.size() == 350);
    shared.down = true;
    world.runSeconds(60);
    assertThat(indexer.status().available()).isFalse();
    shared.calls.clear();
    assertThat(covered(indexer, inbox)).isEmpty();
    assertThat(shared.calls).as("no search waits for it").isEmpty();
    shared.down = false;
    assertThat(world.await(rebuild)).isEqualTo(250);
    assertThat(world.infos).contains("the index is back");
    world.assertExact(indexer);
  }

  @Test
  void aLongOutageEndsTheWaitButNotTheNextRebuild() {
    Indexer indexer = filled();
    shared.down = true;
    List<CompletableFuture<?>> early = List.of(indexer.rebuild("ann", "1"), indexer.sweep());
    world.runSeconds(180);
    assertThat(early).allSatisfy(each -> assertThat(each).isCompletedExceptionally());
    shared.down = false;
    assertThat(world.runUntil(() -> indexer.status().available()))
        .isLessThan(Duration.ofSeconds(16));
    assertThat(world.await(indexer.rebuild("ann", "1"))).isEqualTo(250);
  }

  @Test
  void anIndexThatTakesNoWritesStillAnswersAndCatchesUp() {
    Indexer indexer = filled();
    shared.fail("add", Integer.MAX_VALUE);
    deliver(indexer, inbox);
    world.runSeconds(120);
    assertThat(indexer.status().writable()).isFalse();
    assertThat(covered(indexer, inbox).orElseThrow()).hasSize(250);
    shared.fail("add", 0);
    assertThat(world.settle()).isLessThan(Duration.ofSeconds(16));
    assertThat(indexer.status().writable()).isTrue();
    world.assertExact(indexer);
  }

  @Test
  void aShardThatIsDownHoldsUpOnlyItsMailboxes() {
    FakeMail.Mailbox other = mail.create("bob", "2", 150);
    shared.fault =
        (method, arguments) -> {
          if (arguments != null
              && arguments[0] instanceof IndexedMailbox box
              && box.id().equals("1")) {
            throw new IOException("503");
          }
        };
    Indexer indexer = world.start(shared, 1000);
    deliver(indexer, inbox);
    world.runSeconds(100);
    deliver(indexer, other);
    world.runSeconds(1);
    assertThat(covered(indexer, other).orElseThrow()).hasSize(151);
    shared.fail("", 0);
    world.settle();
    world.assertExact(indexer);
  }

  @ParameterizedTest
  @EnumSource
  void anUnreadableMessageIsSkippedCountedAndTriedAgain(FakeMail.Fault fault) {
    for (long uid : List.of(1L, 2L, 150L)) {
      inbox.bodies.put(uid, FakeMail.PDF + "word");
      inbox.faults.put(uid, fault);
    }
    Indexer indexer = world.start(local, 1000);
    world.settle();
    assertThat(covered(indexer, inbox).orElseThrow()).hasSize(247).doesNotContain(1L, 2L, 150L);
    assertThat(indexer.status().skipped()).isEqualTo(3);
    assertThat(world.warnings)
        .singleElement()
        .asString()
        .contains("UID 1 of the mailbox 1")
        .doesNotContain("\n");

    // Each search asks for what the index lacks.
    indexer.added("ann", "1", List.of(1L, 2L, 150L));
    world.settle();
    assertThat(indexer.status().errors()).isEqualTo(3);

    inbox.faults.remove(1L);
    inbox.bodies.remove(2L);
    world.runSeconds(600);
    assertThat(indexer.status().skipped()).isEqualTo(1);
    assertThat(indexer.status().errors()).as("the wait doubles").isBetween(10L, 15L);
    inbox.faults.clear();
    world.runUntil(() -> indexer.status().skipped() == 0);
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void aMessageThatThrowsAnErrorInsideTheIndexIsSkippedToo() {
    shared.fault =
        (method, arguments) -> {
          if (method.equals("add")
              && ((List<?>) arguments[1])
                  .stream().anyMatch(entry -> ((IndexEntry) entry).uid() == 7)) {
            throw new OutOfMemoryError();
          }
        };
    Indexer indexer = world.start(shared, 1000);
    world.runSeconds(120);
    assertThat(covered(indexer, inbox).orElseThrow()).hasSize(249).doesNotContain(7L);
    assertThat(indexer.status().skipped()).isEqualTo(1);
  }

  @Test
  void aStoreThatIsDownSkipsNothing() {
    Indexer indexer = filled();
    mail.fails = () -> true;
    deliver(indexer, inbox);
    CompletableFuture<Long> rebuild = indexer.rebuild("ann", "1");
    world.runSeconds(60);
    assertThat(rebuild).isCompletedExceptionally();
    assertThat(indexer.status().skipped()).isZero();
    assertThat(covered(indexer, inbox).orElseThrow()).hasSize(250);
    mail.fails = () -> false;
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void newMailDoesNotWaitForALargeMailbox() {
    Indexer indexer = world.start(local, 0);
    mail.create("bob", "2", 1000);
    deliver(indexer, inbox);
    world.now = world.now.plusSeconds(1);
    indexer.compare("bob", "2");
    world.runUntil(() -> covered(indexer, inbox).orElseThrow().contains(251L));
    assertThat(mail.reads).hasSizeLessThan(300);
  }

  @Test
  void aMailboxThatIsBeingFilledWaitsAndHoldsUpNoOther() {
    Indexer indexer = filled();
    FakeMail.Mailbox imported = mail.create("bob", "2", 0);
    deliver(indexer, inbox);
    for (int i = 0; i < 1000; i++) {
      deliver(indexer, imported);
      indexer.step();
      world.now = world.now.plusMillis(10);
    }
    assertThat(covered(indexer, inbox).orElseThrow()).hasSize(251);
    assertThat(covered(indexer, imported).orElseThrow()).isEmpty();
    assertThat(world.settle()).isLessThan(Duration.ofSeconds(1));
    world.assertExact(indexer);
  }

  @Test
  void largeMessagesAreWrittenAFewAtATime() {
    FakeMail.Mailbox large = mail.create("bob", "2", 0);
    for (int i = 0; i < 5; i++) {
      large.append("x".repeat(1_500_000));
    }
    Indexer indexer = world.start(shared, 0);
    assertThat(world.await(indexer.rebuild("bob", "2"))).isEqualTo(5);
    assertThat(shared.calls).filteredOn("add"::equals).hasSize(2);
    assertThat(mail.reads).hasSize(5);
  }
}
