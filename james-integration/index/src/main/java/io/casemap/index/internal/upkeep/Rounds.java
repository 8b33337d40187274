package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Fill;
import io.casemap.index.internal.upkeep.IndexStatus.FillState;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import io.casemap.internal.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts a {@link Round} whenever mail may have been missed, and a sweep when it is due or asked
 * for. Of the servers that share an index, only the one that holds the lease does so unasked.
 */
final class Rounds {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);

  /** Longer than a write may take by default, so that a slow server keeps its lease. */
  private static final Duration LEASE = Duration.ofMinutes(2);

  /** No sweep starts unasked in this time. */
  private static final Duration START_UP = Duration.ofMinutes(10);

  /** What this server does about the lease. */
  private enum Claim {
    IF_THERE_IS_WORK,
    AT_ONCE,
    GIVE_UP
  }

  private final String server = UUID.randomUUID().toString();
  private final Schedule schedule;
  private final Backlog backlog;
  private final UpkeepContext context;
  private final Instant startUpEnds;
  private final Backoff retry = new Backoff(Schedule.RETRY_MAIL);
  private final Queue<CompletableFuture<Sweep>> requests = new ConcurrentLinkedQueue<>();
  private volatile Fill fill = SharedProgress.NONE.fill();
  private volatile @Nullable Sweep lastSweep;

  /** The round whose mailboxes are being visited or filled. Only the lease's holder has one. */
  private @Nullable Round round;

  private @Nullable Sweeper sweeper;
  private boolean hadLackingMail;
  private Instant nextLook = Instant.MIN;

  // What the other servers have not been told yet.
  private long removedSinceLook;
  private @Nullable Sweep endedSinceLook;

  Rounds(Backlog backlog, UpkeepContext context) {
    this.backlog = backlog;
    this.context = context;
    schedule = context.schedule();
    startUpEnds = context.now().plus(schedule.capped(START_UP));
  }

  /** Asks for a sweep that starts after now. Any thread may call it. */
  void requestSweep(CompletableFuture<Sweep> done) {
    requests.add(done);
  }

  void countRemoved(long entries) {
    removedSinceLook += entries;
  }

  @Nullable Sweep lastSweep() {
    return lastSweep;
  }

  Fill progress() {
    Fill known = fill;
    return known.state() == FillState.COMPLETE && hasMissedMail(known) ? uncounted(known) : known;
  }

  /** The messages still to be indexed: at least one while missed mail has not been counted. */
  long waitingMessages() {
    Fill known = progress();
    boolean unfinished = known.state() == FillState.FILLING || hasMissedMail(known);
    return known.state() == FillState.OFF
        ? 0
        : Math.max(unfinished ? 1 : 0, known.total() - known.done());
  }

  private Fill uncounted(Fill known) {
    FillState state = schedule.fillRate() == 0 ? FillState.OFF : FillState.COUNTING;
    return new Fill(state, known.done(), known.total(), known.completeAsOf());
  }

  private boolean hasMissedMail(Fill known) {
    Instant completeAsOf = known.completeAsOf();
    return completeAsOf == null || completeAsOf.isBefore(backlog.mailMissedAt);
  }

  /** The fill waits for the count, and for the lease to be renewed. */
  boolean mayFill() {
    return fill.state() == FillState.FILLING && context.now().isBefore(nextLook);
  }

  boolean step(MailboxUpdater updater) throws IOException {
    if (!requests.isEmpty() && sweeper == null) {
      look(updater.index, Claim.AT_ONCE);
      beginSweep(updater, Stream.generate(requests::poll).takeWhile(Objects::nonNull).toList());
    } else if (!requests.isEmpty() && sweeper != null) {
      sweeper.hurry();
    }
    if (!context.now().isBefore(nextLook)) {
      SharedProgress note = look(updater.index, Claim.IF_THERE_IS_WORK);
      boolean mayBegin = note.isLeasedTo(server) && sweeper == null;
      if (mayBegin && isSweepDue(note.lastSweep(), note.since())) {
        beginSweep(updater, List.of());
      } else if (mayBegin && round == null) {
        begin(new Round(updater, backlog, null));
      }
      return true;
    }
    Round visiting = sweeper == null ? round : sweeper.round;
    if (visiting != null && !visiting.hasVisitedAll()) {
      return visiting.step(sweeper != null && sweeper.hurries());
    }
    boolean worked = round != null && followFill(round, updater);
    return (sweeper != null && advance(sweeper, updater)) || worked;
  }

  private void begin(Round next) {
    round = next;
    fill = uncounted(fill);
  }

  private void beginSweep(MailboxUpdater updater, List<CompletableFuture<Sweep>> waiters) {
    sweeper = new Sweeper(updater, backlog, waiters);
    begin(sweeper.round);
  }

  /** Returns whether the round has ended. */
  private boolean followFill(Round counted, MailboxUpdater updater) throws IOException {
    if (schedule.fillRate() == 0) {
      round = null;
      return true;
    }
    long total = counted.total();
    long done = counted.done();
    if (done < total && !hadLackingMail) {
      hadLackingMail = true;
      context
          .log()
          .info("the index holds " + done + " of " + total + " messages, and fills itself");
    }
    fill = new Fill(FillState.FILLING, done, total, fill.completeAsOf());
    if (backlog.sum(job -> job.isForFill() ? 1 : 0) > 0) {
      return false;
    }
    updater.publish();
    if (counted.hasQueuedAll()) {
      fill = new Fill(FillState.COMPLETE, total, total, counted.started);
      retry.succeeded();
      if (hadLackingMail) {
        context.log().info("the index has worked through all " + total + " messages");
      }
      hadLackingMail = false;
    } else {
      retry.failed(context.now());
    }
    round = null;
    look(updater.index, Claim.GIVE_UP);
    return true;
  }

  private boolean advance(Sweeper sweep, MailboxUpdater updater) throws IOException {
    Throwable failure = sweep.failure;
    if (failure != null) {
      endSweep(failure.toString());
      throw failure instanceof IOException io ? io : new IOException(failure);
    }
    if (!sweep.hasBegunErasing()) {
      sweep.beginErasing(look(updater.index, Claim.IF_THERE_IS_WORK).unerased());
    } else if (sweep.isFinished()) {
      endSweep(null);
      look(updater.index, Claim.GIVE_UP);
      updater.index.save();
    } else {
      return sweep.step();
    }
    return true;
  }

  private void endSweep(@Nullable String interruption) {
    Sweeper ending = sweeper;
    if (ending != null) {
      Sweep sweep = ending.end(interruption);
      sweeper = null;
      lastSweep = sweep;
      endedSinceLook = sweep;
      ending.waiters.forEach(waiter -> waiter.complete(sweep));
    }
  }

  /** Tells our news to the other servers, learns theirs, and takes, keeps or frees the lease. */
  private SharedProgress look(MessageIndex index, Claim claim) throws IOException {
    SharedProgress note = SharedProgress.update(index, before -> withNews(before, claim, index));
    removedSinceLook = 0;
    endedSinceLook = null;
    lastSweep = note.lastSweep();
    nextLook = context.now().plus(schedule.capped(LOOK_EVERY));
    boolean unattended = !note.isLeasedTo(server) && !isAnothers(note, index);
    fill =
        unattended && note.fill().state() != FillState.COMPLETE
            ? uncounted(note.fill())
            : note.fill();
    if (!note.isLeasedTo(server)) {
      leaveFill();
      if (sweeper != null && sweeper.waiters.isEmpty()) {
        sweeper.abandon();
        sweeper = null;
      }
    }
    return note;
  }

  private SharedProgress withNews(SharedProgress before, Claim claim, MessageIndex index) {
    Instant now = context.now();
    boolean wasOurs = before.isLeasedTo(server);
    Fill known = wasOurs ? fill : before.fill();
    Sweep last = endedSinceLook == null ? before.lastSweep() : endedSinceLook;
    boolean holds =
        claim == Claim.AT_ONCE
            || (wasOurs && (round != null || sweeper != null))
            || (claim == Claim.IF_THERE_IS_WORK
                && sweeper == null
                && !isAnothers(before, index)
                && (isRoundDue(known) || isSweepDue(last, before.since())));
    long erased = endedSinceLook == null ? 0 : endedSinceLook.erased();
    return new SharedProgress(
        known,
        holds ? new SharedProgress.Lease(server, now.plus(LEASE)) : wasOurs ? null : before.lease(),
        Math.max(0, before.unerased() + removedSinceLook - erased),
        last,
        Objects.requireNonNullElse(before.since(), now));
  }

  private boolean isAnothers(SharedProgress note, MessageIndex index) {
    return index.isShared() && !note.isLeasedTo(server) && note.isLeasedAt(context.now());
  }

  private boolean isRoundDue(Fill known) {
    return schedule.fillRate() > 0
        && retry.isOver(context.now())
        && (known.state() != FillState.COMPLETE || hasMissedMail(known));
  }

  private boolean isSweepDue(@Nullable Sweep last, @Nullable Instant since) {
    Instant now = context.now();
    if (now.isBefore(startUpEnds)) {
      return false;
    }
    if (last != null && last.problem() != null) {
      // It may have filled the disk, so it waits the longest at once.
      return !now.isBefore(last.finished().plus(schedule.capped(Schedule.RETRY_MAIL)));
    }
    return schedule.isSweepDue(
        last == null ? Objects.requireNonNullElse(since, now) : last.started(), now);
  }

  private void leaveFill() {
    round = null;
    backlog.forEach(MailboxJob::leaveFill);
  }

  /** Lets another server go on at once. */
  void stop(MessageIndex index) throws IOException {
    startOver();
    look(index, Claim.GIVE_UP);
  }

  /** The index has been closed. When it is back, it may hold less than it did. */
  void startOver() {
    endSweep("the index was closed");
    leaveFill();
    nextLook = Instant.MIN;
    backlog.mailMissedAt = context.now();
  }

  void failWaiters(IOException cause) {
    while (!requests.isEmpty()) {
      requests.remove().completeExceptionally(cause);
    }
    endSweep(String.valueOf(cause.getMessage()));
  }
}
