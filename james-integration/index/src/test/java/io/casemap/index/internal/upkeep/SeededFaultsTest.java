package io.casemap.index.internal.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two servers live through random changes, lost events, restarts and failures. No answer may be
 * wrong meanwhile, and once the faults end the index must become exact without anyone's help.
 */
class SeededFaultsTest extends UpkeepFixture {
  private static final List<String> WORDS = List.of("apple", "birne", "cerise");

  private final List<CompletableFuture<?>> requests = new ArrayList<>();
  private Random random;
  private int names;
  private int answers;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theIndexIsNeverWrongAndMendsItself(long seed) {
    random = new Random(seed);
    mail.create("ann", "first", 130);
    mail.fails = () -> random.nextInt(25) == 0;
    shared.fault =
        (method, arguments) -> {
          if (random.nextInt(25) == 0) {
            throw new IOException("429");
          }
        };
    world.start(shared, 50);
    world.start(shared, 50);
    for (int i = 0; i < 150; i++) {
      FakeMail.Mailbox mailbox = pick(List.copyOf(mail.mailboxes.values()));
      changeMail(mailbox, pick(world.servers), random.nextInt(5) > 0);
      disturb(mailbox, pick(world.servers));
      world.runSeconds(random.nextInt(4));
      search(mailbox, pick(world.servers));
    }
    assertThat(answers).isGreaterThan(30);

    mail.fails = () -> false;
    mail.mailboxes.values().forEach(mailbox -> mailbox.faults.clear());
    shared.fail("", 0);
    shared.down = false;
    world.runSeconds(700);
    assertThat(requests).allMatch(CompletableFuture::isDone);
    world.now = world.now.plus(Duration.ofDays(1));
    world.runSeconds(60);
    for (Indexer indexer : world.servers) {
      world.assertExact(indexer);
      IndexStatus status = indexer.status();
      assertThat(status.backlog() + status.skipped()).isZero();
      assertThat(status.fill().done()).isEqualTo(status.size().messages());
      assertThat(status.lastSweep().problem()).isNull();
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void changeMail(FakeMail.Mailbox mailbox, Indexer server, boolean eventArrives) {
    List<Long> uids = List.copyOf(mailbox.bodies.keySet());
    Runnable event = () -> {};
    switch (uids.isEmpty() ? 11 : random.nextInt(12)) {
      case 0 -> mail.create("user" + random.nextInt(3), "" + names++, random.nextInt(30));
      case 1 -> {
        mail.mailboxes.remove(mailbox.id);
        mail.create("ann", "" + names++, 3);
        event = () -> server.compare(mailbox.owner, mailbox.id);
      }
      case 2 -> mailbox.owner = pick(List.copyOf(mail.users));
      case 3 -> mailbox.uidValidity++;
      case 4, 5 -> {
        long uid = pick(uids);
        mailbox.bodies.remove(uid);
        event = () -> server.expunged(mailbox.owner, mailbox.id, List.of(uid));
      }
      default -> {
        long uid = mailbox.append(pick(WORDS));
        if (random.nextInt(6) == 0) {
          mailbox.faults.put(uid, pick(List.of(FakeMail.Fault.values())));
        }
        event = () -> server.added(mailbox.owner, mailbox.id, List.of(uid));
      }
    }
    if (eventArrives) {
      event.run();
    }
  }

  private void disturb(FakeMail.Mailbox mailbox, Indexer server) {
    switch (random.nextInt(40)) {
      case 0 -> shared.down = true;
      case 1, 2 -> requests.add(server.rebuild(mailbox.owner, mailbox.id));
      case 3 -> requests.add(server.sweep());
      case 4 -> {
        world.stop(server);
        world.start(shared, 50);
      }
      case 5, 6, 7, 8, 9, 10, 11, 12 -> shared.down = false;
      default -> {}
    }
  }

  private void search(FakeMail.Mailbox mailbox, Indexer server) {
    String word = pick(WORDS);
    IndexQuery query =
        IndexQuery.body(Simulation.FORMAT.collation(), word, false, true).orElseThrow();
    MessageIndex.Findings found =
        server.read(index -> index.find(mailbox.key(), List.of(query))).orElse(null);
    if (found != null) {
      answers++;
      assertThat(
              LongStream.of(found.hits().get(0))
                  .filter(mailbox.bodies::containsKey)
                  .sorted()
                  .toArray())
          .isEqualTo(
              LongStream.of(found.coverage().searchable())
                  .filter(uid -> word.equals(mailbox.bodies.get(uid)))
                  .toArray());
    }
  }
}
