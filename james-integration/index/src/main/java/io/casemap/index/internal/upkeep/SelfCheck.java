package io.casemap.index.internal.upkeep;

import io.casemap.Collation;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.StoredFacts;
import io.casemap.index.internal.Uids;
import io.casemap.index.internal.upkeep.MailboxJob.Comparison;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Evaluator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** What reading says of a message: whether it matches each query, and its facts. */
  private record Reading(List<IndexQuery> queries, List<Boolean> matches, StoredFacts facts) {}

  private final MailboxUpdater updater;
  private final UpkeepContext context;
  private final Backlog backlog;
  private final Random random;
  private final Throttle throttle;
  private final List<Entry> sample = new ArrayList<>();

  /** Those of the last message. In the next they are mostly absent, which shows false hits. */
  private List<Condition> lastKeys = List.of();

  private long seen;
  private int checked;
  private int differences;

  SelfCheck(MailboxUpdater updater, Backlog backlog) {
    this.updater = updater;
    this.context = updater.context;
    this.backlog = backlog;
    this.random = new Random(context.now().toEpochMilli());
    this.throttle = new Throttle(MESSAGES_PER_SECOND, context.now());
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
  boolean step(boolean hurries) throws IOException {
    if (!hurries && !throttle.allows(context.now())) {
      return false;
    }
    throttle.spend(1, context.now());
    Entry entry = sample.remove(sample.size() - 1);
    try {
      MailboxUpdater.Open open = updater.open(entry.mailbox).orElse(null);
      Optional<Reading> reading =
          open == null ? Optional.empty() : open.ask(() -> read(open.folder(), entry.uid));
      if (reading.isPresent() && differs(entry, reading.get())) {
        rebuild(entry);
      }
    } catch (StoreFailure e) {
      context.log().report(e);
    }
    return true;
  }

  /** Empty if the message is gone. */
  private Optional<Reading> read(MailStore.Folder folder, long uid) throws IOException {
    List<Reading> readings = new ArrayList<>();
    folder.read(new long[] {uid}, (same, message) -> readings.add(read(message)));
    return readings.stream().findFirst();
  }

  private Reading read(MailMessage message) throws IOException {
    Collation collation = context.format().collation();
    boolean inMarkup = context.format().rules().searchesMarkup();
    List<Condition> own = DrawnKeys.from(message, random);
    Reading reading = new Reading(new ArrayList<>(), new ArrayList<>(), StoredFacts.of(message));
    for (Condition key : Stream.concat(own.stream(), lastKeys.stream()).toList()) {
      boolean matches = new Evaluator(key, collation).matches(message);
      Optional<IndexQuery> query = IndexQuery.of(key, collation, inMarkup);
      // A query that is not exact may find more than there is.
      if (query.isPresent() && (matches || query.get().exact())) {
        reading.queries.add(query.get());
        reading.matches.add(matches);
      }
    }
    message.requireDocumentsRead();
    lastKeys = own;
    return reading;
  }

  private boolean differs(Entry entry, Reading reading) throws IOException {
    MessageIndex.Findings found = updater.index.find(entry.mailbox, reading.queries);
    if (!Uids.has(found.coverage().searchable(), entry.uid)) {
      return false;
    }
    List<StoredFacts> stored = new ArrayList<>();
    updater.index.readFacts(
        entry.mailbox, new long[] {entry.uid}, (uid, facts) -> stored.add(facts));
    checked++;
    return stored.stream().anyMatch(facts -> !Arrays.equals(facts.octets(), reading.facts.octets()))
        || !reading.matches.equals(
            found.hits().stream()
                .map(hits -> LongStream.of(hits).anyMatch(uid -> uid == entry.uid))
                .toList());
  }

  /** Whatever has spoilt one entry may have spoilt its neighbours. */
  private void rebuild(Entry entry) throws IOException {
    IndexedMailbox mailbox = entry.mailbox;
    differences++;
    sample.removeIf(other -> other.mailbox.equals(mailbox));
    String line =
        "the index answers wrongly for UID " + entry.uid + " of the mailbox " + mailbox.id();
    context.log().report(UpkeepLog.Trouble.SWEEP, line + ", so that mailbox is indexed anew");
    updater.compare(
        backlog.add(
            mailbox.owner(), mailbox.id(), job -> job.compareSoon(Comparison.FROM_SCRATCH)));
  }
}
