package io.casemap.index.internal.upkeep;

import static io.casemap.index.internal.upkeep.Simulation.covered;
import static io.casemap.index.internal.upkeep.Simulation.hits;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest extends UpkeepFixture {
  private final FakeMail.Mailbox inbox = mail.create("ann", "1", 20);

  private void expunge(Indexer indexer, long uid) {
    inbox.bodies.remove(uid);
    indexer.expunged("ann", "1", List.of(uid));
  }

  private long sweepLines() {
    return world.infos.stream().filter(line -> line.startsWith("the sweep")).count();
  }

  @Test
  void itCountsAllDeletedMailHoweverItWent() {
    mail.create("bob", "2", 300);
    mail.create("ann", "3", 40);
    mail.create("ann", "4", 5);
    FakeMail.Mailbox reset = mail.create("ann", "5", 1000);
    Indexer indexer = world.start(local, 10_000);
    world.settle();
    expunge(indexer, 1);
    expunge(indexer, 999);
    mail.mailboxes.remove("3");
    indexer.compare("ann", "3");
    world.await(indexer.rebuild("ann", "4"));
    world.settle();
    world.stop(indexer);

    // Of these it hears nothing.
    inbox.bodies.remove(2L);
    mail.users.remove("bob");
    reset.uidValidity++;
    indexer = world.start(local, 10_000);
    world.settle();
    Instant asked = world.now;
    Sweep sweep = world.await(indexer.sweep());
    assertThat(sweep.erased()).isEqualTo(1 + 40 + 1 + 300 + 1000);
    assertThat(sweep.problem()).isNull();
    assertThat(sweep.started()).isEqualTo(asked);
    assertThat(world.infos).last().asString().contains(asked.toString()).endsWith("erased: 1342");
    world.assertExact(indexer);

    world.stop(indexer);
    indexer = world.start(local, 10_000);
    assertThat(indexer.status().lastSweep()).isEqualTo(sweep);
    assertThat(world.await(indexer.sweep()).erased()).isZero();
  }

  @Test
  void aRenamedUserKeepsTheirEntries() {
    Indexer indexer = world.start(local, 50);
    world.settle();
    inbox.owner = "anna";
    mail.users.add("anna");
    mail.users.remove("ann");
    indexer.added("anna", "1", List.of(inbox.append("word")));
    world.settle();
    inbox.bodies.remove(3L);
    assertThat(mail.reads).hasSize(21);
    assertThat(world.await(indexer.sweep()).erased()).isEqualTo(1);
    assertThat(mail.reads).as("only the check reads them again").hasSize(21 + 20);
    world.assertExact(indexer);
  }

  @Test
  void indexingGoesOnWhileTheFilesAreRewritten() {
    Indexer indexer = world.start(local, 50);
    world.settle();
    world.backgroundHeld = true;
    CompletableFuture<Sweep> first = indexer.sweep();
    world.runUntil(() -> !world.background.isEmpty());
    indexer.added("ann", "1", List.of(inbox.append("word")));
    expunge(indexer, 1);
    CompletableFuture<Sweep> second = indexer.sweep();
    world.settle();
    world.assertExact(indexer);
    assertThat(first).isNotDone();

    world.backgroundHeld = false;
    assertThat(world.await(first).erased()).isZero();
    assertThat(second).as("it was asked for after the first had begun").isNotDone();
    assertThat(world.await(second).erased()).isEqualTo(1);
  }

  @Test
  void oneServerSweepsEachNightAndAllKnowOfIt() {
    List<Indexer> servers = Stream.generate(() -> world.start(shared, 50)).limit(3).toList();
    world.settle();
    expunge(servers.get(1), 1);
    expunge(servers.get(2), 2);
    world.runSeconds(700);
    assertThat(sweepLines()).isZero();
    world.skipToNight();
    world.runSeconds(30);
    assertThat(servers)
        .allSatisfy(each -> assertThat(each.status().lastSweep().erased()).isEqualTo(2));
    world.now = world.now.plus(Duration.ofHours(23));
    world.runSeconds(30);
    assertThat(sweepLines()).isEqualTo(1);
    world.skipToNight();
    world.runSeconds(30);
    assertThat(sweepLines()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "P1D, 01T15:00, 02T02:59, false",
    "P1D, 01T15:00, 02T03:00, true",
    "P1D, 02T03:00, 02T04:00, false",
    "P1D, 01T03:00, 02T15:00, false",
    "P1D, 01T03:00, 03T15:00, true",
    "P7D, 01T03:01, 07T03:30, false",
    "P7D, 01T03:01, 08T03:00, true",
    "PT6H, 01T09:00, 01T14:59, false",
    "PT6H, 01T09:00, 01T15:00, true"
  })
  void wholeDaysEndAtNightInTheServersZone(Duration every, String last, String now, boolean due) {
    assertThat(
            new Schedule(every, 0, ZoneId.of("Asia/Tokyo")).isSweepDue(inTokyo(last), inTokyo(now)))
        .isEqualTo(due);
  }

  private static Instant inTokyo(String dayAndTime) {
    return Instant.parse("2030-01-" + dayAndTime + ":00+09:00");
  }

  @Test
  void onlyASweepThatNobodyWaitsForIsGentle() {
    List<Object> paces = new ArrayList<>();
    shared.fault =
        (method, arguments) -> {
          if (method.equals("purge")) {
            paces.add(arguments[0]);
          }
        };
    Indexer indexer = world.start(shared, 50);
    world.settle();
    world.skipToNight();
    world.runUntil(() -> !paces.isEmpty());
    assertThat(world.runUntil(indexer.sweep()::isDone)).isLessThan(Duration.ofSeconds(1));
    assertThat(paces).containsExactly(MessageIndex.Pace.GENTLE, MessageIndex.Pace.FULL);
    assertThat(shared.calls).contains("hurry");
  }

  @Test
  void itChecksASampleAndSaysSo() {
    mail.create("bob", "2", 1100);
    Indexer indexer = world.start(local, 10_000);
    world.settle();
    assertThat(world.await(indexer.sweep()).check()).isEqualTo(new IndexStatus.Check(1000, 0));
    assertThat(world.infos).last().asString().contains("checked 1,000 messages, no difference");
  }

  @Test
  void aWrongAnswerThatNoStampShowsIsFoundAndRepaired() {
    Indexer indexer = world.start(local, 50);
    world.settle();
    inbox.bodies.put(5L, "zinc");
    assertThat(world.await(indexer.sweep()).check().differences()).isEqualTo(1);
    assertThat(world.warnings).singleElement().asString().contains("UID 5 ").doesNotContain("zinc");
    world.settle();
    assertThat(hits(indexer, inbox, "zinc")).contains(List.of(5L));
    assertThat(world.await(indexer.sweep()).check()).isEqualTo(new IndexStatus.Check(20, 0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reusedUidsAreFoundAfterAStartAndByASweep(boolean restarts) throws IOException {
    Indexer indexer = world.start(local, 50);
    world.settle();
    inbox.restore(3);
    inbox.append("zinc");
    if (restarts) {
      world.stop(indexer);
      indexer = world.start(local, 0);
      assertThat(indexer.staleEntries(inbox.key(), inbox, () -> false).orElseThrow())
          .containsExactly(18, 19, 20);
    } else {
      assertThat(world.await(indexer.sweep()).erased()).isEqualTo(3);
    }
    world.settle();
    assertThat(indexer.staleEntries(inbox.key(), inbox, () -> false).orElseThrow()).isEmpty();
    assertThat(hits(indexer, inbox, "zinc")).contains(List.of(18L));
    assertThat(world.warnings).singleElement().asString().contains("as after a restore");
    world.assertExact(indexer);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mailbox", "purge"})
  void anIncompleteSweepSaysSoAndIsRepeated(String failing) {
    Indexer indexer = world.start(shared, 50);
    world.settle();
    inbox.bodies.remove(1L);
    shared.fail(failing, 1);
    mail.brokenMailboxes.add(failing.equals("mailbox") ? "1" : "");
    assertThat(world.await(indexer.sweep()).problem()).isNotNull();
    assertThat(world.warnings).anyMatch(line -> line.contains("is incomplete"));
    assertThat(covered(indexer, inbox)).isPresent();
    mail.brokenMailboxes.clear();
    world.runSeconds(3500);
    assertThat(sweepLines()).isZero();
    world.runSeconds(200);
    assertThat(indexer.status().lastSweep().problem()).isNull();
    assertThat(indexer.status().lastSweep().erased()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aBlockThatIsZeroedUnderARunningIndexIsFound(int seed) throws IOException {
    Random random = new Random(seed);
    for (int i = 0; i < 80; i++) {
      inbox.append("word " + random.longs(20).boxed().toList());
    }
    Indexer indexer = world.start(local, 1000);
    world.runSeconds(10);
    File largest =
        Stream.of(folder.toFile().listFiles())
            .max(Comparator.comparing(File::length))
            .orElseThrow();
    try (RandomAccessFile file = new RandomAccessFile(largest, "rw")) {
      file.seek(random.nextLong(file.length() - 512));
      file.write(new byte[512]);
    }
    assertThat(world.await(indexer.sweep()).problem()).isNotNull();
    world.runSeconds(5);
    assertThat(world.warnings).anyMatch(line -> line.contains("made anew, since it is damaged"));
    assertThat(hits(indexer, inbox, "word").orElseThrow()).hasSize(100);
    world.assertExact(indexer);
  }
}
