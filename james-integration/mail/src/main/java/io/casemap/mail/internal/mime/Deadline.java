package io.casemap.mail.internal.mime;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serial;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Ends the work on one message when its time is up, or when nobody waits for the answer any more. A
 * {@link MailMessage} checks it as it reads, so no thread is ever interrupted.
 */
public final class Deadline {
  /** The default of limit.message.time. */
  public static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

  public static final Deadline NONE = after(FOR_EVER);

  private final Duration limit;
  private final long limitNanos;
  private final BooleanSupplier abandoned;
  private long start = System.nanoTime();

  /** The time is up. Unchecked, so that it is never taken for a failure of the storage. */
  public static final class Exceeded extends RuntimeException {
    @Serial private static final long serialVersionUID = 1;

    private Exceeded(Duration limit) {
      super("one message took more than " + limit.toSeconds() + " s (limit.message.time)");
    }
  }

  private Deadline(Duration limit, BooleanSupplier abandoned) {
    this.limit = limit;
    this.limitNanos = limit.compareTo(FOR_EVER) < 0 ? limit.toNanos() : Long.MAX_VALUE;
    this.abandoned = abandoned;
  }

  /** The time starts now. */
  public static Deadline after(Duration limit) {
    return new Deadline(limit, () -> false);
  }

  /** The time starts now. {@code abandoned} is asked at each check, so it must be quick. */
  public static Deadline after(Duration limit, BooleanSupplier abandoned) {
    return new Deadline(limit, abandoned);
  }

  /**
   * Returns if the work may go on.
   *
   * @throws CancellationException if it was abandoned
   * @throws Exceeded if its time is up
   */
  public void check() {
    stopIfAbandoned();
    if (System.nanoTime() - start >= limitNanos) {
      throw new Exceeded(limit);
    }
  }

  void stopIfAbandoned() {
    if (abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** Runs {@code waiting} with the clock stopped, so its time does not count against the limit. */
  <T> T excluding(Supplier<T> waiting) {
    long before = System.nanoTime();
    T result = waiting.get();
    start += System.nanoTime() - before;
    return result;
  }

  /** The same message, whose streams check this deadline at each read. */
  MessageSource guard(MessageSource source) {
    return new MessageSource() {
      @Override
      public InputStream open() throws IOException {
        return new Guarded(source.open());
      }

      @Override
      public InputStream openHeader() throws IOException {
        return new Guarded(source.openHeader());
      }

      @Override
      public Instant arrival() throws IOException {
        return source.arrival();
      }

      @Override
      public long size() throws IOException {
        return source.size();
      }

      @Override
      public Set<String> flags() throws IOException {
        return source.flags();
      }

      @Override
      public String folder() throws IOException {
        return source.folder();
      }
    };
  }

  private final class Guarded extends FilterInputStream {
    Guarded(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      check();
      return in.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      check();
      return in.read(into, offset, length);
    }
  }
}
