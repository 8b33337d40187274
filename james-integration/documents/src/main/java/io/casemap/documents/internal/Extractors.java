package io.casemap.documents.internal;

import io.casemap.internal.BoundedCache;
import io.casemap.internal.Sha256;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads documents in child JVMs, which it starts, reuses and replaces. Equal files share one
 * extraction, and a file that has ended a child is unavailable while it {@linkplain RestingFiles
 * rests}.
 */
public final class Extractors implements DocumentReader, AutoCloseable {
  /** The name of the jar that holds Tika, where a server or the command keeps it. */
  public static final String JAR = "casemap-documents.jar";

  /** With two, a file that hangs does not hold up all others. */
  public static final int MOST_CHILDREN = 2;

  private static final Document NO_TEXT = new Document(List.of(), false, Duration.ZERO);
  private static final long POLL_MILLIS = 100;
  private static final Duration BETWEEN_STARTS = Duration.ofSeconds(5);

  /**
   * What one file may take.
   *
   * @param heapOctets of each child
   */
  public record Limits(Duration time, long heapOctets) {
    public static final Limits DEFAULT = new Limits(Duration.ofSeconds(20), 512L << 20);
  }

  private final @Nullable Path jar;
  private final Limits limits;
  private final Consumer<Document> observer;
  private final BoundedCache<ByteBuffer, Document> recent;
  private final RestingFiles resting = new RestingFiles(InstantSource.system());
  private final Map<ByteBuffer, CompletableFuture<Document>> running = new ConcurrentHashMap<>();
  private final Semaphore turns = new Semaphore(MOST_CHILDREN, true);
  private final Deque<ExtractorProcess> idle = new ConcurrentLinkedDeque<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "casemap-documents");
            thread.setDaemon(true);
            return thread;
          });

  private volatile @Nullable FailedStart failedStart;

  private record FailedStart(String why, long nanos) {}

  /** The constructor that ServiceLoader calls, for MailReader and CollatedMail. */
  public Extractors() {
    this(null);
  }

  /** With the default limits and a small cache. With no jar, Tika comes from our class loader. */
  public Extractors(@Nullable Path jar) {
    this(
        jar,
        Limits.DEFAULT,
        Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 16),
        document -> {});
  }

  /** Where the plugin and the command look for Tika. */
  public static Path jarBesideThisOne() {
    URL own = Extractors.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(own.toString())).resolveSibling(JAR);
  }

  /** {@code observer} hears of each extraction, but not of an answer from the cache. */
  public Extractors(
      @Nullable Path jar, Limits limits, long cacheOctets, Consumer<Document> observer) {
    this.jar = jar;
    this.limits = limits;
    this.observer = observer;
    recent = new BoundedCache<>(cacheOctets, (digest, document) -> document.octets());
  }

  @Override
  public Document read(ByteBuffer file, Runnable checkpoint) throws Unavailable {
    ByteBuffer digest = digestOf(file);
    try {
      CompletableFuture<Document> extraction = null;
      while (true) {
        checkpoint.run();
        extraction = extraction == null ? joinOrStart(digest, file) : extraction;
        try {
          if (extraction != null) {
            return extraction.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          }
        } catch (TimeoutException notYet) {
          // The extraction goes on even if the checkpoint ends our wait, and fills the cache.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Unavailable cause
          ? cause
          : new Unavailable(String.valueOf(e.getCause()));
    }
  }

  @Override
  public Optional<Document> known(ByteBuffer file) throws Unavailable {
    return finished(digestOf(file));
  }

  @Override
  public Optional<CompletableFuture<Document>> underWay(ByteBuffer file) {
    return Optional.ofNullable(running.get(digestOf(file)));
  }

  /** Null if no child came free. Waiting for one here keeps abandoned files from piling up. */
  private @Nullable CompletableFuture<Document> joinOrStart(ByteBuffer digest, ByteBuffer file)
      throws InterruptedException, Unavailable {
    CompletableFuture<Document> underWay = running.get(digest);
    CompletableFuture<Document> known =
        finished(digest).map(CompletableFuture::completedFuture).orElse(underWay);
    if (known != null || !turns.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      return known;
    }
    CompletableFuture<Document> own = new CompletableFuture<>();
    known = running.putIfAbsent(digest, own);
    if (known != null) {
      turns.release();
      return known;
    }
    threads.execute(() -> complete(own, digest, file));
    return own;
  }

  private Optional<Document> finished(ByteBuffer digest) throws Unavailable {
    resting.requireRested(digest);
    return Optional.ofNullable(recent.get(digest));
  }

  private void complete(CompletableFuture<Document> result, ByteBuffer digest, ByteBuffer file) {
    try {
      // An equal file may have been read during the wait for a turn.
      Document document = finished(digest).orElse(null);
      if (document == null) {
        document = file.remaining() > LARGEST_FILE ? NO_TEXT : extract(digest, file);
        // Cached text costs no time, so a message that ran out of time gets further next time.
        recent.put(digest, new Document(document.pieces(), document.whole(), Duration.ZERO));
        observer.accept(document);
      }
      running.remove(digest);
      result.complete(document);
    } catch (Unavailable | RuntimeException | Error e) {
      running.remove(digest);
      result.completeExceptionally(e);
    } finally {
      turns.release();
    }
  }

  /** A child may have died for another reason, so a file is blamed only for a second death. */
  private Document extract(ByteBuffer digest, ByteBuffer file) throws Unavailable {
    boolean overdue = false;
    for (int attempt = 0; attempt < 2 && !overdue; attempt++) {
      ExtractorProcess child = attempt == 0 ? idleOrNew() : startChild();
      try {
        Document document = child.extract(file, limits.time);
        idle.push(child);
        return document;
      } catch (IOException died) {
        overdue = child.overdue();
        child.kill();
      } catch (RuntimeException | Error e) {
        child.kill();
        throw e;
      }
    }
    String why =
        overdue
            ? "a document took more than " + limits.time.toSeconds() + " s"
            : "the extractor died twice while it read a document";
    resting.failed(digest, why);
    observer.accept(NO_TEXT);
    throw new Unavailable(why);
  }

  private ExtractorProcess idleOrNew() throws Unavailable {
    for (ExtractorProcess child = idle.poll(); child != null; child = idle.poll()) {
      if (child.isAlive()) {
        return child;
      }
      child.kill();
    }
    return startChild();
  }

  private ExtractorProcess startChild() throws Unavailable {
    FailedStart last = failedStart;
    if (last != null && System.nanoTime() - last.nanos < BETWEEN_STARTS.toNanos()) {
      throw new Unavailable(last.why);
    }
    try {
      ExtractorProcess child = ExtractorProcess.start(jar, limits.heapOctets);
      failedStart = null;
      return child;
    } catch (Unavailable e) {
      failedStart = new FailedStart(String.valueOf(e.getMessage()), System.nanoTime());
      throw e;
    }
  }

  @Override
  public Optional<String> problem() {
    return failedStart == null ? Optional.empty() : probe();
  }

  /**
   * Makes sure that a child is ready, unless all are at work, or says why none starts. It blocks.
   */
  public Optional<String> probe() {
    if (turns.tryAcquire()) {
      try {
        idle.push(idleOrNew());
      } catch (Unavailable e) {
        return Optional.ofNullable(e.getMessage());
      } finally {
        turns.release();
      }
    }
    return Optional.ofNullable(failedStart).map(FailedStart::why);
  }

  private static ByteBuffer digestOf(ByteBuffer file) {
    return ByteBuffer.wrap(Sha256.of(file));
  }

  /** Ends the children that are idle. All end anyway when this JVM does. */
  @Override
  public void close() {
    for (ExtractorProcess child = idle.poll(); child != null; child = idle.poll()) {
      child.kill();
    }
  }
}
