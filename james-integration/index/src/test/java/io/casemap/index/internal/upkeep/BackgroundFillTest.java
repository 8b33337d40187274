package io.casemap.index.internal.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.upkeep.IndexStatus.Fill;
import io.casemap.index.internal.upkeep.IndexStatus.FillState;
import io.casemap.mail.internal.text.MailRules;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundFillTest extends UpkeepFixture {
  private void store600Messages() {
    mail.create("ann", "1", 250);
    mail.create("ann", "2", 0);
    mail.create("bob", "3", 350);
  }

  @ParameterizedTest
  @CsvSource({"50, 1, 600", "50, 200, 3", "7, 3, 40", "400, 2, 1500"})
  void allMailIsIndexedOnceAtTheSetRate(int rate, int mailboxes, int each) {
    for (int i = 0; i < mailboxes; i++) {
      mail.create("user" + i % 7, "" + i, each);
    }
    Indexer indexer = world.start(local, rate);
    double seconds = world.settle().toMillis() / 1000.0;
    double expected = (double) mailboxes * each / rate;
    assertThat(seconds).isBetween(expected - 1.3, expected + 0.3);
    assertThat(mail.reads).hasSize(mailboxes * each).doesNotHaveDuplicates();
    world.assertExact(indexer);
  }

  @Test
  void theStatusSaysHowFarItIs() {
    store600Messages();
    Instant start = world.now;
    Indexer indexer = world.start(local, 50);
    assertThat(indexer.status().fill().state()).isEqualTo(FillState.COUNTING);
    assertThat(indexer.status().backlog()).isPositive();
    world.runUntil(() -> mail.reads.size() == 200);
    assertThat(indexer.status().fill()).isEqualTo(new Fill(FillState.FILLING, 200, 600, null));
    assertThat(indexer.status().backlog()).isEqualTo(400);
    world.settle();
    assertThat(indexer.status().fill()).isEqualTo(new Fill(FillState.COMPLETE, 600, 600, start));
    assertThat(world.infos)
        .containsExactly(
            "the index holds 0 of 600 messages, and fills itself",
            "the index has worked through all 600 messages");
    assertThat(world.warnings).isEmpty();
  }

  @Test
  void itGoesOnAfterARestart() {
    store600Messages();
    Indexer first = world.start(local, 50);
    world.runUntil(() -> mail.reads.size() == 300);
    world.stop(first);
    Indexer second = world.start(local, 50);
    world.runUntil(() -> second.status().fill().state() == FillState.FILLING);
    assertThat(second.status().fill().done()).isEqualTo(300);
    world.settle();
    assertThat(mail.reads).hasSize(600);
    world.assertExact(second);
  }

  @Test
  void anIndexThatIsEmptiedOrReformattedFillsAgain() throws IOException {
    store600Messages();
    Indexer indexer = world.start(local, 1000);
    world.settle();
    Stream.of(folder.toFile().listFiles()).forEach(File::delete);
    world.runSeconds(30);
    assertThat(mail.reads).hasSize(1200);
    world.assertExact(indexer);

    world.stop(indexer);
    local.open(new IndexFormat(Collation.OCTET, MailRules.DEFAULT), why -> {}).close();
    indexer = world.start(local, 1000);
    assertThat(indexer.status().fill().completeAsOf()).isNull();
    assertThat(indexer.status().errors()).as("a planned rebuild is no error").isZero();
    assertThat(world.infos).filteredOn(line -> line.contains("is rebuilt")).hasSize(1);
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void serversThatShareAnIndexShareTheWorkAndTheProgress() {
    store600Messages();
    List<Indexer> servers = Stream.generate(() -> world.start(shared, 20)).limit(3).toList();
    world.runSeconds(16);
    assertThat(servers)
        .allSatisfy(each -> assertThat(each.status().fill().done()).isBetween(200L, 340L));
    world.settle();
    assertThat(mail.reads).hasSize(600);
    assertThat(servers).allSatisfy(world::assertExact);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherServerTakesOver(boolean died) {
    store600Messages();
    Indexer first = world.start(shared, 50);
    Indexer second = world.start(shared, 50);
    world.runUntil(() -> mail.reads.size() == 300);
    if (died) {
      world.servers.remove(first);
    } else {
      world.stop(first);
    }
    Duration pause = world.runUntil(() -> mail.reads.size() > 300);
    assertThat(pause.toSeconds()).isBetween(died ? 110L : 0, died ? 125L : 5);
    if (died) {
      // It was only stalled, and must notice that it has lost its lease.
      world.servers.add(first);
    }
    world.settle();
    assertThat(mail.reads).hasSize(600);
    world.assertExact(second);
  }

  @Test
  void mailWhoseEventsWentToAnotherNodeIsIndexedByTheNextPass() {
    FakeMail.Mailbox inbox = mail.create("ann", "1", 3);
    Instant start = world.now;
    Indexer indexer = world.start(local, 50);
    world.settle();
    inbox.append("word");
    world.runSeconds(60);
    assertThat(indexer.status().fill().completeAsOf()).isEqualTo(start);
    assertThat(mail.reads).hasSize(3);
    world.skipToNight();
    Instant nextDay = world.now;
    world.runSeconds(1);
    assertThat(indexer.status().fill()).isEqualTo(new Fill(FillState.COMPLETE, 4, 4, nextDay));
    world.assertExact(indexer);
  }

  @Test
  void aBrokenMailboxHoldsUpNoOtherAndIsNotCalledDone() {
    store600Messages();
    mail.brokenMailboxes.add("1");
    Indexer indexer = world.start(local, 1000);
    world.runSeconds(300);
    assertThat(mail.reads).hasSize(350);
    assertThat(indexer.status().fill().state()).isEqualTo(FillState.FILLING);
    assertThat(indexer.status().backlog()).isPositive();
    assertThat(indexer.status().errors()).isLessThan(15);
    assertThat(world.warnings).singleElement().asString().contains("the mailbox 1 ");

    mail.mailboxes.get("3").append("word");
    world.skipToNight();
    world.runUntil(() -> mail.reads.contains("3/351"));
    mail.brokenMailboxes.clear();
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void aRateOfZeroReadsOnlyWhatIsAskedFor() {
    store600Messages();
    Indexer indexer = world.start(local, 0);
    indexer.added("ann", "1", List.of(5L));
    world.runSeconds(60);
    assertThat(mail.reads).containsExactly("1/5");
    assertThat(indexer.status().fill().state()).isEqualTo(FillState.OFF);
    assertThat(indexer.status().backlog()).isZero();
  }

  @Test
  void workPastTheBacklogsLimitIsReportedAndLeftToTheFill() {
    world.mostJobs = 10;
    Indexer indexer = world.start(local, 50);
    world.settle();
    for (int i = 0; i < world.mostJobs; i++) {
      indexer.added("ann", "gone" + i, List.of(1L));
    }
    assertThat(world.warnings).isEmpty();
    indexer.added("ann", "1", List.of(mail.create("ann", "1", 0).append("word")));
    assertThat(world.warnings).singleElement().asString().contains("too many mailboxes");
    world.settle();
    world.assertExact(indexer);
  }

  @Test
  void moreMailboxesThanThereIsRoomForTakeAnotherRound() {
    world.mostJobs = 10;
    for (int i = 0; i < 18; i++) {
      mail.create("bob", "" + i, 3);
    }
    Indexer indexer = world.start(local, 50);
    world.runUntil(() -> indexer.status().fill().state() == FillState.FILLING);
    assertThat(indexer.status().backlog()).isEqualTo(54);
    world.settle();
    assertThat(mail.reads).hasSize(54);
    assertThat(world.warnings).isEmpty();
    world.assertExact(indexer);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSelectedMailboxIsIndexedFirstAndAtFullSpeed(int rate) {
    store600Messages();
    Indexer indexer = world.start(local, rate);
    world.runSeconds(3);
    indexer.selected("bob", "3");
    world.runSeconds(1);
    assertThat(Simulation.covered(indexer, mail.mailboxes.get("3")).orElseThrow()).hasSize(350);
    assertThat(mail.reads).hasSizeLessThan(360);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "250, 250", "251, 350"})
  void aSearchThatLacksManyEntriesHasTheWholeMailboxIndexed(int lacking, int indexed) {
    store600Messages();
    Indexer indexer = world.start(local, 0);
    indexer.queueMissing(mail.mailboxes.get("3").key(), LongStream.rangeClosed(1, lacking));
    world.settle();
    assertThat(mail.reads).hasSize(indexed);
  }

  @Test
  void selectingAMailboxThatIsInOrderCostsNothing() {
    store600Messages();
    Indexer indexer = world.start(local, 1000);
    world.settle();
    indexer.selected("bob", "3");
    assertThat(indexer.status().backlog()).isZero();
  }

  @Test
  void aNoteThatCannotBeUnderstoodIsReplaced() throws IOException {
    store600Messages();
    shared.open(Simulation.FORMAT, why -> {}).updateNote(before -> "{\"lease\":[");
    Indexer indexer = world.start(shared, 1000);
    world.settle();
    world.assertExact(indexer);
  }
}
