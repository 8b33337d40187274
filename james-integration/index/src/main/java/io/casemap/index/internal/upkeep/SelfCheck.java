package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.StoredFacts;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Evaluator;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Lets the index prove itself. It draws a sample of the entries, searches strings from their
 * messages through the index and by reading, and rebuilds a mailbox in which the two differ.
 */
final class SelfCheck {
  private static final int SAMPLE = 1000;

  /** Checked in a second, unless an admin waits. */
  private static final int MESSAGES_PER_SECOND = 10;

  private record Entry(IndexedMailbox mailbox, long uid) {}

  /** What reading says of a message. */
  private record Reading(Map<Condition, Boolean> matches, StoredFacts facts) {}

  private final Backlog backlog;
  private final UpkeepLog log;
  private final Random random;
  private final Throttle throttle;
  private final List<Entry> sample = new ArrayList<>();

  /** Those of the last message. In the next they are mostly absent, which shows false hits. */
  private List<Condition> lastKeys = List.of();

  private long seen;
  private int checked;
  private int differences;

  SelfCheck(Backlog backlog, UpkeepLog log, Instant now) {
    this.backlog = backlog;
    this.log = log;
    this.random = new Random(now.toEpochMilli());
    this.throttle = new Throttle(MESSAGES_PER_SECOND, now);
  }

  /** Each entry of all calls is as likely to be drawn. */
  void drawFrom(IndexedMailbox mailbox, long[] uids) {
    for (long uid : uids) {
      long slot = random.nextLong(++seen);
      if (sample.size() < SAMPLE) {
        sample.add(new Entry(mailbox, uid));
      } else if (slot < SAMPLE) {
        sample.set((int) slot, new Entry(mailbox, uid));
      }
    }
  }

  boolean isFinished() {
    return sample.isEmpty();
  }

  IndexStatus.Check outcome() {
    return new IndexStatus.Check(checked, differences);
  }

  /** Checks one message. Returns false if it has to wait. */
  boolean step(MailboxUpdater updater, boolean hurries) throws IOException {
    if (!hurries && !throttle.allows(updater.now())) {
      return false;
    }
    throttle.spend(1, updater.now());
    Entry entry = sample.remove(sample.size() - 1);
    try {
      Optional<Reading> reading = read(entry, updater);
      if (reading.isPresent() && differs(entry, reading.get(), updater)) {
        rebuild(entry, updater);
      }
    } catch (StoreFailure e) {
      log.report(e);
    }
    return true;
  }

  /** Empty if the message is gone. */
  private Optional<Reading> read(Entry entry, MailboxUpdater updater) throws StoreFailure {
    MailboxUpdater.Open open = updater.open(entry.mailbox.owner(), entry.mailbox.id()).orElse(null);
    if (open == null || open.mailbox().uidValidity() != entry.mailbox.uidValidity()) {
      return Optional.empty();
    }
    return open.ask(
        () -> {
          List<Reading> readings = new ArrayList<>();
          open.folder()
              .read(
                  new long[] {entry.uid},
                  (uid, message) -> readings.add(read(message, updater.format.collation())));
          return readings.stream().findFirst();
        });
  }

  private Reading read(MailMessage message, Collation collation) throws IOException {
    List<Condition> own = DrawnKeys.from(message, random);
    Map<Condition, Boolean> matches = new LinkedHashMap<>();
    for (Condition key : Stream.concat(own.stream(), lastKeys.stream()).toList()) {
      matches.put(key, new Evaluator(key, collation).matches(message));
    }
    message.requireDocumentsRead();
    lastKeys = own;
    return new Reading(matches, StoredFacts.of(message));
  }

  private boolean differs(Entry entry, Reading reading, MailboxUpdater updater) throws IOException {
    IndexFormat format = updater.format;
    List<IndexQuery> queries = new ArrayList<>();
    List<Boolean> expected = new ArrayList<>();
    reading.matches.forEach(
        (key, matches) ->
            IndexQuery.of(key, format.collation(), format.rules().searchesMarkup())
                // A query that is not exact may find more than there is.
                .filter(query -> matches || query.exact())
                .ifPresent(
                    query -> {
                      queries.add(query);
                      expected.add(matches);
                    }));
    MessageIndex.Findings found = updater.index.find(entry.mailbox, queries);
    if (!Uids.has(found.coverage().searchable(), entry.uid)) {
      return false;
    }
    List<StoredFacts> stored = new ArrayList<>();
    updater.index.readFacts(
        entry.mailbox, new long[] {entry.uid}, (uid, facts) -> stored.add(facts));
    checked++;
    return stored.stream().anyMatch(facts -> !Arrays.equals(facts.octets(), reading.facts.octets()))
        || !expected.equals(
            found.hits().stream()
                .map(hits -> LongStream.of(hits).anyMatch(uid -> uid == entry.uid))
                .toList());
  }

  /** Whatever has spoilt one entry may have spoilt its neighbours. */
  private void rebuild(Entry entry, MailboxUpdater updater) throws IOException {
    differences++;
    sample.removeIf(other -> other.mailbox.equals(entry.mailbox));
    log.report(
        UpkeepLog.Trouble.SWEEP,
        "the index answers wrongly for UID "
            + entry.uid
            + " of the mailbox "
            + entry.mailbox.id()
            + ", so that mailbox is indexed anew");
    updater.compare(
        backlog.add(
            entry.mailbox.owner(),
            entry.mailbox.id(),
            job -> {
              job.compareSoon(MailboxJob.Comparison.FROM_SCRATCH);
              return job;
            }));
  }
}
