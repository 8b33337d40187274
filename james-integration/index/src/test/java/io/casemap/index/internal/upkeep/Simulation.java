package io.casemap.index.internal.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.MessageIndex;
import io.casemap.mail.internal.text.MailRules;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/** Indexers on one store of mail, which are stepped on the test's thread by a simulated clock. */
public final class Simulation implements AutoCloseable, Indexer.Log {
  public static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);

  public final FakeMail mail = new FakeMail();
  public final List<String> warnings = new ArrayList<>();
  public final List<String> infos = new ArrayList<>();

  /** Those that are stepped. One that is removed has died without a word. */
  final List<Indexer> servers = new ArrayList<>();

  /** The tasks of the background threads, which run after each step unless they are held. */
  final Queue<Runnable> background = new ArrayDeque<>();

  boolean backgroundHeld;
  int mostJobs = 1000;
  Instant now = Instant.parse("2030-01-01T12:00:00Z");

  public Indexer start(MessageIndex.Opener opener, int fillRate) {
    Schedule schedule = new Schedule(Duration.ofDays(1), fillRate, ZoneOffset.UTC);
    UpkeepLog log = new UpkeepLog(this, () -> now);
    UpkeepContext context =
        new UpkeepContext(FORMAT, mail, schedule, log, () -> now, background::add);
    Indexer indexer = new Indexer(opener, context, mostJobs);
    servers.add(indexer);
    indexer.step();
    return indexer;
  }

  public void stop(Indexer indexer) {
    servers.remove(indexer);
    indexer.close();
  }

  /** Time passes only while no server has anything to do. */
  private void step() {
    boolean worked = false;
    for (Indexer indexer : List.copyOf(servers)) {
      worked |= indexer.step();
    }
    while (!backgroundHeld && !background.isEmpty()) {
      background.remove().run();
    }
    now = now.plus(worked ? Duration.ofNanos(1000) : Indexer.TICK);
  }

  /** Goes to the time of the next nightly sweep. */
  public void skipToNight() {
    now = now.minus(Duration.ofHours(3)).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(27));
  }

  /** Returns the time that it took, which must be under an hour. */
  public Duration runUntil(BooleanSupplier condition) {
    Instant start = now;
    for (int steps = 0; !condition.getAsBoolean(); steps++) {
      assertThat(steps < 100_000 && now.isBefore(start.plus(Duration.ofHours(1))))
          .withFailMessage(
              () -> "it never happened: " + servers.stream().map(Indexer::status).toList())
          .isTrue();
      step();
    }
    return Duration.between(start, now);
  }

  public void runSeconds(int seconds) {
    Instant end = now.plusSeconds(seconds);
    runUntil(() -> !now.isBefore(end));
  }

  /** Runs until no server has work waiting. */
  public Duration settle() {
    return runUntil(
        () ->
            servers.stream()
                .map(Indexer::status)
                .allMatch(status -> status.available() && status.backlog() == 0));
  }

  public <T> T await(CompletableFuture<T> outcome) {
    runUntil(outcome::isDone);
    return outcome.join();
  }

  /** Empty if a search would have to scan. */
  public static Optional<List<Long>> covered(Indexer indexer, FakeMail.Mailbox mailbox) {
    return indexer.read(
        index -> sorted(index.find(mailbox.key(), List.of()).coverage().searchable()));
  }

  static Optional<List<Long>> hits(Indexer indexer, FakeMail.Mailbox mailbox, String text) {
    IndexQuery query = IndexQuery.body(FORMAT.collation(), text, false, true).orElseThrow();
    return indexer.read(index -> sorted(index.find(mailbox.key(), List.of(query)).hits().get(0)));
  }

  private static List<Long> sorted(long[] uids) {
    return LongStream.of(uids).sorted().boxed().toList();
  }

  /** The index holds all mail of all users, and nothing else. */
  public void assertExact(Indexer indexer) {
    long messages = 0;
    for (FakeMail.Mailbox mailbox : mail.mailboxes.values()) {
      if (mail.users.contains(mailbox.owner)) {
        assertThat(covered(indexer, mailbox))
            .as("mailbox %s", mailbox.id)
            .contains(List.copyOf(mailbox.bodies.keySet()));
        messages += mailbox.bodies.size();
      }
    }
    indexer.measure();
    assertThat(indexer.status().size().messages()).isEqualTo(messages);
  }

  @Override
  public void info(String line) {
    infos.add(line);
  }

  @Override
  public void warn(String line) {
    warnings.add(line);
  }

  @Override
  public void close() {
    List.copyOf(servers).forEach(this::stop);
  }
}
