package io.casemap.cli.mail;

import static java.util.Objects.requireNonNull;

import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.stores.StoredMail;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Works on messages on all cores, and hands the results on in the order of the messages. */
final class Workers<T> implements MailFiles.Consumer, AutoCloseable {
  private static final int BATCH_MESSAGES = 64;
  private static final int BATCH_OCTETS = 1 << 19;

  /** The reading thread waits once this much mail is not yet handed on. */
  private static final long MOST_OCTETS = Math.min(4 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** Gives null for a message that is of no interest. */
  interface Work<T> {
    @Nullable T on(StoredMail mail) throws IOException;
  }

  /** Is called in the reading thread. */
  interface Receiver<T> {
    void accept(T result) throws IOException;
  }

  private record Batch<T>(FutureTask<List<T>> task, long octets) {}

  private final Work<T> work;
  private final Receiver<T> receiver;
  private final int helpers;
  private final ExecutorService threads;
  private final Deque<Batch<T>> started = new ArrayDeque<>();
  private List<StoredMail> next = new ArrayList<>();
  private long nextOctets;
  private long startedOctets;

  /** With {@code atOnce}, as for a pipe, no message waits for the ones after it. */
  Workers(Work<T> work, Receiver<T> receiver, boolean atOnce) {
    this.work = work;
    this.receiver = receiver;
    helpers = atOnce ? 0 : Math.min(7, Runtime.getRuntime().availableProcessors() - 1);
    threads = Executors.newFixedThreadPool(Math.max(1, helpers));
  }

  @Override
  public void accept(StoredMail mail) throws IOException {
    next.add(mail);
    nextOctets += mail.size();
    if (helpers == 0 || next.size() == BATCH_MESSAGES || nextOctets >= BATCH_OCTETS) {
      start();
      handOn(helpers == 0 ? -1 : MOST_OCTETS);
    }
  }

  @Override
  public void finish() throws IOException {
    start();
    handOn(-1);
  }

  private void start() {
    List<StoredMail> mails = next;
    FutureTask<List<T>> task =
        new FutureTask<>(
            () -> {
              List<T> results = new ArrayList<>();
              for (StoredMail mail : mails) {
                T result = work.on(mail);
                if (result != null) {
                  results.add(result);
                }
              }
              return results;
            });
    started.add(new Batch<>(task, nextOctets));
    startedOctets += nextOctets;
    next = new ArrayList<>();
    nextOctets = 0;
    if (helpers > 0) {
      threads.execute(task);
    }
  }

  private void handOn(long octetsToLeave) throws IOException {
    while (!started.isEmpty()
        && (startedOctets > octetsToLeave || started.getFirst().task.isDone())) {
      // This thread helps instead of waiting. Running a task that another has taken does nothing.
      for (Iterator<Batch<T>> each = started.iterator();
          each.hasNext() && !started.getFirst().task.isDone(); ) {
        each.next().task.run();
      }
      Batch<T> first = started.removeFirst();
      startedOctets -= first.octets;
      for (T result : resultsOf(first.task)) {
        receiver.accept(result);
      }
    }
  }

  private List<T> resultsOf(FutureTask<List<T>> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e.getCause());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
