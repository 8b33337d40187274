package io.casemap.index.internal.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.Uids;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Two servers live through random changes, lost events, restarts, restores, documents that cannot
 * be read in time, and failures. No answer may be wrong meanwhile, and once the faults end the
 * index must become exact without anyone's help.
 */
public final class RandomLife {
  private static final List<String> WORDS = List.of("apple", "birne", "pluma");

  private final Simulation world;
  private final FakeMail mail;
  private final MessageIndex.Opener index;
  private final Random random;
  private final List<CompletableFuture<?>> requests = new ArrayList<>();
  private Consumer<Boolean> outage = down -> {};
  private boolean faulty = true;
  private int names;
  private int answers;

  public RandomLife(Simulation world, MessageIndex.Opener index, long seed) {
    this.world = world;
    this.mail = world.mail;
    this.index = index;
    this.random = new Random(seed);
  }

  /** The switch that takes the index away, and brings it back. */
  public void onOutage(Consumer<Boolean> setDown) {
    outage = setDown;
  }

  boolean failsNow() {
    return faulty && random.nextInt(25) == 0;
  }

  public void live(int steps) {
    mail.create("ann", "first", 130);
    mail.fails = this::failsNow;
    world.start(index, 50);
    world.start(index, 50);
    for (int i = 0; i < steps; i++) {
      FakeMail.Mailbox mailbox = pick(List.copyOf(mail.mailboxes.values()));
      changeMail(mailbox, pick(world.servers), random.nextInt(5) > 0);
      disturb(mailbox, pick(world.servers));
      world.runSeconds(random.nextInt(4));
      search(mailbox, pick(world.servers));
    }
    assertThat(answers).isGreaterThan(steps / 5);

    faulty = false;
    mail.mailboxes.values().forEach(mailbox -> mailbox.faults.clear());
    outage.accept(false);
    world.runUntil(() -> requests.stream().allMatch(CompletableFuture::isDone));
    world.skipToNight();
    Instant night = world.now;
    world.runUntil(
        () ->
            world.servers.stream()
                .map(Indexer::status)
                .allMatch(
                    status ->
                        status.lastSweep() != null
                            && status.lastSweep().finished().isAfter(night)));
    world.settle();
    for (Indexer indexer : world.servers) {
      world.assertExact(indexer);
      IndexStatus status = indexer.status();
      assertThat(status.skipped()).isZero();
      assertThat(status.fill().done()).isEqualTo(status.size().messages());
      assertThat(status.lastSweep().problem()).isNull();
      assertThat(status.lastSweep().check().differences()).isZero();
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
        boolean isDocument = random.nextInt(3) == 0;
        long uid = mailbox.append((isDocument ? FakeMail.PDF : "") + pick(WORDS));
        if (isDocument && random.nextBoolean()) {
          mailbox.faults.put(uid, FakeMail.Fault.DOCUMENT_UNREAD);
        } else if (random.nextInt(6) == 0) {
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
      case 0 -> outage.accept(true);
      case 1, 2 -> requests.add(server.rebuild(mailbox.owner, mailbox.id));
      case 3 -> requests.add(server.sweep());
      case 4 -> {
        world.stop(server);
        world.start(index, 50);
      }
      case 5, 6, 7, 8, 9, 10, 11, 12 -> outage.accept(false);
      case 13, 14 -> restore(mailbox);
      case 15, 16 -> server.selected(mailbox.owner, mailbox.id);
      case 17 -> mailbox.faults.clear();
      default -> {}
    }
  }

  /** The servers are stopped for it, and hear nothing of the mail that takes the UIDs again. */
  private void restore(FakeMail.Mailbox mailbox) {
    List.copyOf(world.servers).forEach(world::stop);
    mailbox.restore(1 + random.nextInt(8));
    mailbox.append(pick(WORDS));
    mailbox.append(pick(WORDS));
    world.start(index, 50);
    world.start(index, 50);
    world.servers.forEach(server -> search(mailbox, server));
  }

  private void search(FakeMail.Mailbox mailbox, Indexer server) {
    String word = pick(WORDS);
    IndexQuery query =
        IndexQuery.body(Simulation.FORMAT.collation(), word, false, true).orElseThrow();
    long[] stale;
    try {
      stale = server.staleEntries(mailbox.key(), mailbox, () -> false).orElse(null);
    } catch (IOException storeFailed) {
      return;
    }
    MessageIndex.Findings found =
        server.read(open -> open.find(mailbox.key(), List.of(query))).orElse(null);
    if (stale != null && found != null) {
      answers++;
      long[] used =
          LongStream.of(Uids.without(found.coverage().searchable(), stale))
              .filter(mailbox.bodies::containsKey)
              .toArray();
      assertThat(
              LongStream.of(found.hits().get(0))
                  .filter(uid -> Uids.has(used, uid))
                  .sorted()
                  .toArray())
          .isEqualTo(
              LongStream.of(used).filter(uid -> mailbox.bodies.get(uid).endsWith(word)).toArray());
    }
  }
}
