package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Fill;
import io.casemap.index.internal.upkeep.IndexStatus.FillState;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link FillPass} whenever mail may have been missed: after the index was opened, after
 * work was dropped, and once in each sweep interval. Of the servers that share an index, only the
 * one that holds a lease does so, and the others read its progress.
 */
final class BackgroundFill implements Duty {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);

  /** Longer than a write may take by default, so that a slow server keeps its lease. */
  private static final Duration LEASE = Duration.ofMinutes(2);

  private record Lease(String holder, Instant until) {}

  private record Shared(Fill fill, @Nullable Lease lease) {
    Shared {
      Objects.requireNonNull(fill);
    }
  }

  private static final Fill NOTHING = new Fill(FillState.COUNTING, 0, 0, null);
  private static final JsonNote<Shared> NOTE =
      new JsonNote<>("fill", Shared.class, new Shared(NOTHING, null));

  private final String server = UUID.randomUUID().toString();
  private final Indexer.Schedule schedule;
  private final UpkeepLog log;
  private final InstantSource clock;
  private volatile Instant mailMissedAt;
  private volatile Fill known = NOTHING;
  private @Nullable FillPass pass;
  private Instant nextLook = Instant.MIN;

  BackgroundFill(Indexer.Schedule schedule, UpkeepLog log, InstantSource clock) {
    this.schedule = schedule;
    this.log = log;
    this.clock = clock;
    this.mailMissedAt = clock.instant();
  }

  /** Asks for a pass that starts after now. Any thread may call it. */
  void mailWasMissed() {
    mailMissedAt = clock.instant();
  }

  Fill progress() {
    Fill fill = known;
    return fill.state() == FillState.COMPLETE && isPassDue(fill) ? awaitingPass(fill) : fill;
  }

  /** The messages still to be indexed: at least one while missed mail has not been counted. */
  long waitingMessages() {
    Fill fill = progress();
    boolean unfinished = fill.state() == FillState.FILLING || hasMissedMail(fill);
    return fill.state() == FillState.OFF
        ? 0
        : Math.max(unfinished ? 1 : 0, fill.total() - fill.done());
  }

  private Fill awaitingPass(Fill fill) {
    FillState state = schedule.fillRate() == 0 ? FillState.OFF : FillState.COUNTING;
    return new Fill(state, fill.done(), fill.total(), fill.completeAsOf());
  }

  private boolean isPassDue(Fill fill) {
    Instant completeAsOf = fill.completeAsOf();
    return fill.state() != FillState.COMPLETE
        || hasMissedMail(fill)
        || (completeAsOf != null && isOverdue(completeAsOf));
  }

  private boolean hasMissedMail(Fill fill) {
    Instant completeAsOf = fill.completeAsOf();
    return completeAsOf == null || completeAsOf.isBefore(mailMissedAt);
  }

  private boolean isOverdue(Instant passStarted) {
    return clock.instant().isAfter(passStarted.plus(schedule.sweepEvery()));
  }

  @Override
  public boolean step(MailboxUpdater updater) throws IOException {
    if (!clock.instant().isBefore(nextLook)) {
      takeOrRenewLease(updater.index);
    }
    FillPass current = pass;
    if (current == null) {
      return false;
    }
    if (current.isFinished()) {
      finish(current, updater);
      return true;
    }
    if (current.hasVisitedAll() && isOverdue(current.started)) {
      // A mailbox that always fails must not keep all others from their next pass.
      pass = null;
      return true;
    }
    boolean worked = current.step(updater);
    if (!current.isCounting()) {
      if (known.state() == FillState.COUNTING && current.done() < current.total()) {
        log.info(
            "the index holds "
                + current.done()
                + " of "
                + current.total()
                + " messages, and fills itself");
      }
      known = new Fill(FillState.FILLING, current.done(), current.total(), known.completeAsOf());
    }
    return worked;
  }

  private void takeOrRenewLease(MessageIndex index) throws IOException {
    Instant now = clock.instant();
    Lease ours = new Lease(server, now.plus(LEASE));
    Shared note =
        NOTE.update(
            index,
            before -> {
              if (pass != null) {
                return isOurs(before) ? new Shared(known, ours) : before;
              }
              boolean take =
                  schedule.fillRate() > 0 && !isAnothers(before, index) && isPassDue(before.fill());
              return take ? new Shared(awaitingPass(before.fill()), ours) : before;
            });
    nextLook = now.plus(LOOK_EVERY);
    boolean abandoned = !isOurs(note) && !isAnothers(note, index) && isPassDue(note.fill());
    known = abandoned ? awaitingPass(note.fill()) : note.fill();
    if (!isOurs(note)) {
      pass = null;
    } else if (pass == null) {
      pass = new FillPass(now, schedule.fillRate(), log);
    }
  }

  private boolean isOurs(Shared note) {
    Lease lease = note.lease();
    return lease != null && server.equals(lease.holder());
  }

  private boolean isAnothers(Shared note, MessageIndex index) {
    Lease lease = note.lease();
    return index.isShared()
        && lease != null
        && !isOurs(note)
        && clock.instant().isBefore(lease.until());
  }

  private void finish(FillPass finished, MailboxUpdater updater) throws IOException {
    updater.publish();
    Fill complete =
        new Fill(FillState.COMPLETE, finished.done(), finished.total(), finished.started);
    known =
        NOTE.update(updater.index, before -> isOurs(before) ? new Shared(complete, null) : before)
            .fill();
    pass = null;
    if (finished.messagesRead() > 0) {
      log.info("the index has worked through all " + finished.total() + " messages");
    }
  }

  /** Lets another server go on at once. */
  void giveUpLease(MessageIndex index) throws IOException {
    if (pass != null) {
      NOTE.update(index, before -> isOurs(before) ? new Shared(known, null) : before);
    }
  }

  @Override
  public void startOver() {
    pass = null;
    nextLook = Instant.MIN;
    mailWasMissed();
  }
}
