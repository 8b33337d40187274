package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.MessageIndex;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An index with the one thread that opens, fills, sweeps and mends it. No method here fails, and
 * none waits for a broken index: a reader then gets nothing, and scans.
 */
public final class Indexer implements Closeable {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LAST_RETRY = Duration.ofSeconds(30);
  private static final Duration FIRST_SWEEP = Duration.ofMinutes(10);
  private static final Duration SWEEP_AGAIN = Duration.ofHours(1);
  private static final Duration SAVE_EVERY = Duration.ofSeconds(2);

  /** Just after start-up, a search is better off waiting this long than scanning. */
  private static final Duration OPENING = Duration.ofSeconds(3);

  /**
   * How the index is doing.
   *
   * @param size null while the index is out of use
   * @param backlog messages that wait; a mailbox that has not been listed yet counts as one
   */
  public record Status(
      String format, MessageIndex.@Nullable Size size, long backlog, @Nullable String lastError) {}

  /** A question to the index. */
  public interface Reading<T> {
    T from(MessageIndex index) throws IOException;
  }

  private final MessageIndex.Opener opener;
  private final IndexFormat format;
  private final MailStore store;
  private final Duration sweepEvery;
  private final Consumer<String> log;
  private final Backlog backlog = new Backlog(System::nanoTime);
  private final AtomicLong inHand = new AtomicLong();
  private final CountDownLatch firstOpening = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "casemap-index");
  private final AtomicReference<@Nullable MessageIndex> inUse = new AtomicReference<>();
  private final AtomicBoolean troubleLogged = new AtomicBoolean();
  private volatile @Nullable String lastError;
  private Duration retry = FIRST_RETRY;
  private Instant nextSweep;

  /** {@code log} gets one line for each spell of trouble. */
  public Indexer(
      MessageIndex.Opener opener,
      IndexFormat format,
      MailStore store,
      Duration sweepEvery,
      Consumer<String> log) {
    this.opener = opener;
    this.format = format;
    this.store = store;
    this.sweepEvery = sweepEvery;
    this.log = log;
    this.nextSweep = Instant.now().plus(shorter(FIRST_SWEEP, sweepEvery));
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  public IndexFormat format() {
    return format;
  }

  /** Empty if the index is out of use, or fails. */
  public <T> Optional<T> read(Reading<T> reading) {
    if (!await(firstOpening, OPENING)) {
      firstOpening.countDown();
    }
    MessageIndex index = inUse.get();
    try {
      return index == null ? Optional.empty() : Optional.of(reading.from(index));
    } catch (IOException | RuntimeException e) {
      if (inUse.compareAndSet(index, null)) {
        report("the index failed, and searches read the mail until it is back: " + e);
      }
      return Optional.empty();
    }
  }

  public void added(String owner, String mailboxId, Collection<Long> uids) {
    enqueue(owner, mailboxId, work -> work.added.addAll(uids));
  }

  public void expunged(String owner, String mailboxId, Collection<Long> uids) {
    enqueue(owner, mailboxId, work -> work.removed.addAll(uids));
  }

  /** For a mailbox that has been deleted, or that the index lacks much of. */
  public void compare(String owner, String mailboxId) {
    enqueue(owner, mailboxId, work -> work.whole = true);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // What is lost here, a search asks for again.
  private void enqueue(String owner, String mailboxId, Consumer<Backlog.Work> change) {
    backlog.put(owner, mailboxId, change);
  }

  /** Makes a mailbox's entries anew, and completes with their number. */
  public CompletableFuture<Long> rebuild(String owner, String mailboxId) {
    return backlog.put(
        owner,
        mailboxId,
        work -> {
          work.whole = true;
          work.fromScratch = true;
        });
  }

  public Status status() {
    return new Status(
        format.description(),
        read(MessageIndex::size).orElse(null),
        backlog.size() + inHand.get(),
        lastError);
  }

  private void run() {
    do {
      try (MessageIndex index =
          opener.open(format, why -> report("the index is made anew, since " + why))) {
        inUse.set(index);
        boolean first = firstOpening.getCount() > 0;
        firstOpening.countDown();
        if (first && !index.isShared()) {
          WarmUp.run(index, format.collation());
        }
        keep(index);
      } catch (IOException | RuntimeException | InterruptedException | Error e) {
        report(
            "the index failed, and searches read the mail until it is back: "
                + (e instanceof Filler.IndexFailure ? e.getCause() : e));
      }
      inUse.set(null);
      backlog.cancelWaiters();
      firstOpening.countDown();
      retry = shorter(retry.multipliedBy(2), LAST_RETRY);
    } while (!await(closed, retry.dividedBy(2)));
  }

  /** Returns when a reader has seen the index fail, or on closing. */
  private void keep(MessageIndex index) throws IOException, InterruptedException {
    Filler.Host host =
        new Filler.Host() {
          @Override
          public boolean isRunning() {
            return closed.getCount() > 0 && inUse.get() != null;
          }

          @Override
          public void unreadable(String mailboxId, Exception cause) {
            report("mail of the mailbox " + mailboxId + " could not be indexed: " + cause);
          }
        };
    Filler filler = new Filler(index, format.collation(), store, backlog, host, inHand);
    Instant nextSave = Instant.MIN;
    boolean unsaved = false;
    try {
      while (host.isRunning()) {
        backlog.await(Duration.ofMillis(500));
        String errorBefore = lastError;
        unsaved |= filler.doDueWork();
        if (unsaved && Instant.now().isAfter(nextSave)) {
          index.save();
          unsaved = false;
          nextSave = Instant.now().plus(SAVE_EVERY);
          // Only a write that has lasted ends a spell: a full disk lets the index open.
          if (host.isRunning() && Objects.equals(errorBefore, lastError)) {
            troubleLogged.set(false);
            retry = FIRST_RETRY;
          }
        }
        if (Instant.now().isAfter(nextSweep)) {
          // A sweep that fills the disk must not do so again at each opening.
          nextSweep = Instant.now().plus(shorter(SWEEP_AGAIN, sweepEvery));
          nextSweep = filler.sweep() ? Instant.now().plus(sweepEvery) : nextSweep;
        }
      }
      if (closed.getCount() == 0) {
        index.save();
      }
    } finally {
      inUse.set(null);
    }
  }

  private void report(String trouble) {
    String line = trouble.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    lastError = Instant.now() + " " + line;
    if (!troubleLogged.getAndSet(true)) {
      log.accept(line);
    }
  }

  /** Saves what has been indexed, if that takes no more than a few seconds. */
  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join(5000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean await(CountDownLatch latch, Duration longest) {
    try {
      return latch.await(longest.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private static Duration shorter(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }
}
