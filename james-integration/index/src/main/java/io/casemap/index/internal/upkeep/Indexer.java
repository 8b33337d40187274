package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.internal.Backoff;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An index with the one thread that opens, fills, sweeps and mends it. That thread only calls
 * {@link #step}, so a test can do the same, with a clock of its own. No reader waits for a broken
 * index: it gets nothing, and scans.
 */
public final class Indexer implements Closeable {
  /** How long the thread sleeps when nothing is due. */
  static final Duration TICK = Duration.ofMillis(200);

  private static final int MOST_JOBS = 20_000;
  private static final Duration SAVE_EVERY = Duration.ofSeconds(5);
  private static final Duration MEASURE_EVERY = Duration.ofSeconds(15);

  /** After so many failures in a row, which take 3 seconds, the status says that writes fail. */
  private static final int FAILURES_TO_SHOW = 3;

  /** After this many failures, which take about two minutes, a rebuild or a sweep stops waiting. */
  private static final int FAILURES_TO_GIVE_UP = 12;

  /** Just after start-up, a search is better off waiting this long than scanning. */
  private static final Duration OPENING = Duration.ofSeconds(3);

  /** Takes lines for an admin. */
  public interface Log {
    void info(String line);

    void warn(String line);
  }

  /** A question to the index. */
  public interface Reading<T> {
    T from(MessageIndex index) throws IOException;
  }

  /** One kind of work of the thread. The duties take turns, so each step is short. */
  private interface Duty {
    /** Does a little of what is due. Returns false if nothing was. */
    boolean step(MailboxUpdater updater) throws IOException;
  }

  private final UpkeepContext context;
  private final GuardedIndex index;
  private final Backlog backlog;
  private final BacklogWorker worker;
  private final Rounds rounds;
  private final Map<Duty, Backoff> duties = new LinkedHashMap<>();
  private final CountDownLatch firstOpening = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "casemap-index");
  private volatile boolean closed;
  private volatile boolean writable = true;
  private volatile MessageIndex.Size size = new MessageIndex.Size(0, 0);
  private BooleanSupplier hostHasStarted = () -> true;
  private volatile @Nullable MailboxUpdater updater;
  private Instant nextSave = Instant.MIN;
  private Instant nextMeasuring = Instant.MIN;

  public Indexer(
      MessageIndex.Opener opener, IndexFormat format, MailStore store, Schedule schedule, Log log) {
    this(opener, realHost(format, store, schedule, log), MOST_JOBS);
  }

  Indexer(MessageIndex.Opener opener, UpkeepContext context, int mostJobs) {
    this.context = context;
    index = new GuardedIndex(opener, context);
    backlog = new Backlog(mostJobs, context);
    worker = new BacklogWorker(backlog, context);
    rounds = new Rounds(backlog, context);
    Stream.<Duty>of(
            worker::applyChanges, worker::advanceUrgent, this::fill, rounds::step, this::saveIfDue)
        .forEach(duty -> duties.put(duty, new Backoff(Schedule.RETRY_INDEX)));
  }

  private static UpkeepContext realHost(
      IndexFormat format, MailStore store, Schedule schedule, Log lines) {
    InstantSource clock = InstantSource.system();
    UpkeepLog log = new UpkeepLog(lines, clock);
    return new UpkeepContext(format, store, schedule, log, clock, Indexer::runOnNewThread);
  }

  private static void runOnNewThread(Runnable task) {
    Thread helper = new Thread(task, "casemap-index-background");
    helper.setDaemon(true);
    helper.start();
  }

  /** Opens the index at once, but leaves the host's mail alone until the host has started. */
  public void start(BooleanSupplier hostHasStarted) {
    this.hostHasStarted = hostHasStarted;
    thread.setDaemon(true);
    thread.start();
  }

  public IndexFormat format() {
    return context.format();
  }

  /** Empty if the index is out of use, or fails. A CancellationException is passed on. */
  public <T> Optional<T> read(Reading<T> reading) {
    awaitFirstOpening();
    MessageIndex inUse = index.inUse();
    if (inUse == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(reading.from(inUse));
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      index.failed(inUse, e);
      return Optional.empty();
    }
  }

  private void awaitFirstOpening() {
    try {
      if (thread.isAlive() && !firstOpening.await(OPENING.toMillis(), TimeUnit.MILLISECONDS)) {
        firstOpening.countDown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public void added(String owner, String mailboxId, Collection<Long> uids) {
    backlog.change(owner, mailboxId, uids, List.of());
  }

  public void expunged(String owner, String mailboxId, Collection<Long> uids) {
    backlog.change(owner, mailboxId, List.of(), uids);
  }

  /** Queues messages that a search found to have no entry. For many, it compares the mailbox. */
  public void queueMissing(IndexedMailbox mailbox, LongStream uids) {
    List<Long> named = uids.limit(MailboxJob.MOST_CHANGES + 1L).boxed().toList();
    if (named.size() > MailboxJob.MOST_CHANGES) {
      compare(mailbox.owner(), mailbox.id());
    } else if (!named.isEmpty()) {
      added(mailbox.owner(), mailbox.id(), named);
    }
  }

  /** For a mailbox that has been deleted, or whose entries may be wrong. */
  public void compare(String owner, String mailboxId) {
    backlog.addIfRoom(owner, mailboxId, job -> job.compareSoon(MailboxJob.Comparison.UIDS));
  }

  /**
   * A user has opened the mailbox, and may soon search it. What it queueMissing is indexed first.
   */
  public void selected(String owner, String mailboxId) {
    MailboxUpdater current = updater;
    if (current == null || !current.stale.knows(mailboxId)) {
      compare(owner, mailboxId);
    }
    backlog.putFirst(mailboxId);
  }

  /**
   * The UIDs whose entries a search must not use. Ask before reading the index. The first call for
   * a mailbox compares its entries with the caller's {@code messages}, and throws if those do.
   *
   * @return empty if no entry may be used
   */
  public Optional<long[]> staleEntries(
      IndexedMailbox mailbox, MailStore.Stamps messages, BooleanSupplier abandoned)
      throws IOException {
    awaitFirstOpening();
    MailboxUpdater current = updater;
    Optional<long[]> known = current == null ? Optional.empty() : current.stale.of(mailbox);
    if (current == null || known.isPresent()) {
      return known;
    }
    Optional<EntryStamps> stamps =
        read(
            open -> {
              long[] uids =
                  open.find(List.of(mailbox), List.of(), abandoned).get(0).coverage().all();
              return EntryStamps.read(open, mailbox, uids, abandoned);
            });
    if (stamps.isEmpty()) {
      return Optional.empty();
    }
    long[] stale = stamps.get().staleIn(messages);
    current.stale.put(mailbox, stale);
    if (stale.length > 0) {
      compare(mailbox.owner(), mailbox.id());
    }
    return Optional.of(stale);
  }

  /** Makes a mailbox's entries anew, and completes with their number. */
  public CompletableFuture<Long> rebuild(String owner, String mailboxId) {
    return request(done -> backlog.add(owner, mailboxId, job -> job.rebuild(done)));
  }

  /** Erases the text of all mail that has been deleted by now. */
  public CompletableFuture<IndexStatus.Sweep> sweep() {
    return request(rounds::requestSweep);
  }

  private <T> CompletableFuture<T> request(Consumer<CompletableFuture<T>> queue) {
    CompletableFuture<T> outcome = new CompletableFuture<>();
    queue.accept(outcome);
    if (closed) {
      outcome.completeExceptionally(new IOException("the server is stopping"));
    }
    LockSupport.unpark(thread);
    return outcome;
  }

  /** Asks the index for its size now. The indexing thread also does so, four times a minute. */
  public void measure() {
    read(MessageIndex::size).ifPresent(measured -> size = measured);
  }

  /** Answers at once, from what is known. */
  public IndexStatus status() {
    return new IndexStatus(
        context.format().description(),
        index.inUse() != null,
        writable,
        size,
        Math.max(worker.waitingMessages(), rounds.waitingMessages()),
        rounds.progress(),
        backlog.sum(MailboxJob::unreadableCount),
        rounds.lastSweep(),
        context.log().errors(),
        context.log().lastError());
  }

  private void run() {
    while (!closed) {
      boolean worked = false;
      try {
        worked = step();
      } catch (RuntimeException | Error e) {
        // Such as a heap that something else has filled. The thread must outlive that.
        context.log().report(UpkeepLog.Trouble.REQUEST, "the index's upkeep failed: " + e);
      }
      if (!worked) {
        LockSupport.parkNanos(TICK.toNanos());
      }
    }
    shutDown();
  }

  /** Gives each duty a short turn. Returns false if none had anything to do. */
  boolean step() {
    MailboxUpdater current = updaterOfOpenIndex();
    if (current == null || !hostHasStarted.getAsBoolean()) {
      return false;
    }
    boolean worked = false;
    for (Map.Entry<Duty, Backoff> duty : duties.entrySet()) {
      if (index.inUse() != null && duty.getValue().isOver(context.now())) {
        worked |= attempt(duty.getKey(), duty.getValue(), current);
      }
    }
    writable =
        index.earlyFailures() < FAILURES_TO_SHOW
            && duties.values().stream().allMatch(each -> each.failures() < FAILURES_TO_SHOW);
    if (!context.now().isBefore(nextMeasuring)) {
      nextMeasuring = context.now().plus(MEASURE_EVERY);
      measure();
    }
    return worked;
  }

  private boolean attempt(Duty duty, Backoff backoff, MailboxUpdater current) {
    try {
      boolean worked = duty.step(current);
      backoff.succeeded();
      return worked;
    } catch (IOException | RuntimeException | Error e) {
      backoff.failed(context.now());
      index.failed(current.index, e);
      if (backoff.failures() >= FAILURES_TO_GIVE_UP) {
        failWaiters("the index keeps failing: " + e);
      }
      return true;
    }
  }

  private @Nullable MailboxUpdater updaterOfOpenIndex() {
    if (updater != null && index.inUse() == null) {
      closeIndex(updater);
      if (index.earlyFailures() >= FAILURES_TO_GIVE_UP) {
        failWaiters("the index keeps failing");
      }
    }
    if (updater == null) {
      MessageIndex opened = index.open();
      if (opened != null) {
        updater = new MailboxUpdater(opened, context, rounds::countRemoved);
        nextMeasuring = Instant.MIN;
      } else if (index.failures() >= FAILURES_TO_GIVE_UP) {
        failWaiters("the index is unavailable");
      }
      firstOpening.countDown();
    }
    return updater;
  }

  private void closeIndex(MailboxUpdater current) {
    rounds.startOver();
    backlog.forEach(MailboxJob::startOver);
    index.close(current.index);
    updater = null;
  }

  private void failWaiters(String why) {
    IOException cause = new IOException(why);
    rounds.failWaiters(cause);
    backlog.forEach(job -> job.failWaiters(cause));
  }

  private boolean fill(MailboxUpdater current) throws IOException {
    return rounds.mayFill() && worker.advanceFill(current);
  }

  private boolean saveIfDue(MailboxUpdater current) throws IOException {
    if (!context.now().isBefore(nextSave)) {
      current.publish();
      current.index.save();
      nextSave = context.now().plus(SAVE_EVERY);
    }
    return false;
  }

  private void shutDown() {
    MailboxUpdater current = updater;
    if (current != null) {
      try {
        rounds.stop(current.index);
        current.index.save();
      } catch (IOException | RuntimeException e) {
        index.failed(current.index, e);
      }
      closeIndex(current);
    }
    failWaiters("the server is stopping");
  }

  /** Saves what has been indexed, if that takes no more than a few seconds. */
  @Override
  public void close() {
    closed = true;
    if (thread.getState() == Thread.State.NEW) {
      shutDown();
      return;
    }
    LockSupport.unpark(thread);
    try {
      thread.join(5000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
