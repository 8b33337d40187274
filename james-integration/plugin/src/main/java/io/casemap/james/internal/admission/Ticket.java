package io.casemap.james.internal.admission;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One search's, or the indexer's, place in the {@link Admission}. One thread does the work. Any
 * thread may call {@link #mustStop}, {@link #whyStopped} and {@link #cancel}.
 *
 * <p>The thread is never interrupted, because some database drivers close on that.
 */
public final class Ticket implements AutoCloseable {
  /** How often whoever waits looks whether to stop, and how long a turn lasts. */
  public static final Duration TICK = Duration.ofMillis(100);

  /** Work that has held turns for so long lets newer searches go first. */
  private static final Duration SHORT_WORK = Duration.ofMillis(500);

  final String user;
  private final Admission admission;
  private final Duration longestWait;
  private final BooleanSupplier clientHasGone;

  private final long issued;

  private volatile boolean cancelled;
  private volatile boolean working;
  private volatile long lastProgress;
  private volatile @Nullable Thread thread;
  private long heldSince;
  private long workedNanos;
  private CompletableFuture<?> leftBehind = CompletableFuture.completedFuture(null);

  Ticket(Admission admission, String user, Duration longestWait, BooleanSupplier clientHasGone) {
    this.admission = admission;
    this.user = user;
    this.longestWait = longestWait;
    this.clientHasGone = clientHasGone;
    issued = admission.nanoClock.getAsLong();
  }

  public Duration age() {
    return Duration.ofNanos(now() - issued);
  }

  /** Gives back what it holds, and waits for this. Throws {@link #whyStopped} if it must stop. */
  public void hold(Need need) {
    stopIfDue();
    long start = now();
    workedNanos += working ? start - heldSince : 0;
    working = false;
    thread = Thread.currentThread();
    admission.request(this, need, workedNanos > SHORT_WORK.toNanos());
    while (!admission.holds(this)) {
      LockSupport.parkNanos(TICK.toNanos());
      if (mustStop() || Thread.currentThread().isInterrupted()) {
        admission.release(this);
        throw new CancellationException();
      }
      if (now() - start > longestWait.toNanos()) {
        admission.release(this);
        throw LimitException.notNow("The search waited too long for its turn. Try again later.");
      }
    }
    heldSince = now();
    lastProgress = heldSince;
    working = true;
  }

  void wake() {
    lastProgress = now();
    if (!Thread.currentThread().equals(thread)) {
      LockSupport.unpark(thread);
    }
  }

  /** Notes progress, and throws if the work must stop. */
  public void progress() {
    stopIfDue();
    lastProgress = now();
  }

  /** The same between steps that hold no mail, where it also lets others have a turn. */
  public void pause() {
    progress();
    if (lastProgress - heldSince > TICK.toNanos()) {
      hold(Need.TURN);
    }
  }

  /** Sets the heap that the search's query takes, or throws a {@link LimitException}. */
  public void reweigh(long octets) {
    admission.reweigh(this, octets);
  }

  /** The storage's answer, cut off by an error soon after the work must stop. */
  public <T> Flux<T> watch(Publisher<T> storage) {
    return Flux.from(storage)
        .doOnNext(item -> lastProgress = now())
        .takeUntilOther(
            Flux.interval(TICK)
                .onBackpressureDrop()
                .filter(tick -> mustStop())
                .next()
                .then(Mono.error(this::whyStopped)));
  }

  /** Waits for all of the storage's answer, under {@link #watch}. */
  public <T> List<T> await(Publisher<T> storage) {
    stopIfDue();
    return requireNonNull(watch(storage).collectList().block());
  }

  public void cancel() {
    cancelled = true;
  }

  public boolean mustStop() {
    return cancelled || clientHasGone.getAsBoolean() || hasTimedOut();
  }

  /** A {@link LimitException} if the storage has not answered, and else a cancellation. */
  public RuntimeException whyStopped() {
    return hasTimedOut()
        ? LimitException.notNow(
            "The mail storage has not answered for " + admission.longestSilence.toSeconds() + " s.")
        : new CancellationException();
  }

  public void stopIfDue() {
    if (mustStop()) {
      throw whyStopped();
    }
  }

  private boolean hasTimedOut() {
    return working && isSilentFor(admission.longestSilence);
  }

  boolean isSilentFor(Duration time) {
    return now() - lastProgress > time.toNanos();
  }

  /**
   * Has the ticket keep what it holds, even once it is closed, until this work of its has ended.
   */
  public void holdUntil(CompletableFuture<?> work) {
    leftBehind = work;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Releasing cannot fail.
  public void close() {
    working = false;
    admission.dismiss(this);
    leftBehind.whenComplete((result, failure) -> admission.release(this));
  }

  private long now() {
    return admission.nanoClock.getAsLong();
  }
}
