package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import io.casemap.james.internal.storage.Requester;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets one search at a time read a mailbox's headers. It works out the attributes of those that
 * wait as well, so that they find them in the cache.
 */
final class SharedPasses {
  private final Map<String, Line> lines = new ConcurrentHashMap<>();

  /** The searches of one mailbox that are reading or waiting to. */
  private static final class Line {
    final Semaphore reading = new Semaphore(1, true);
    final List<Turn> turns = new CopyOnWriteArrayList<>();
  }

  /** One search's time to read. */
  final class Turn implements AutoCloseable {
    private final String mailboxId;
    private final List<? extends MessageAttribute<?>> attributes;

    private Turn(String mailboxId, List<? extends MessageAttribute<?>> attributes) {
      this.mailboxId = mailboxId;
      this.attributes = attributes;
    }

    /** The attributes that this search and the waiting ones want just now. */
    List<MessageAttribute<?>> wanted() {
      return line().turns.stream()
          .<MessageAttribute<?>>flatMap(turn -> turn.attributes.stream())
          .toList();
    }

    private Line line() {
      return requireNonNull(lines.get(mailboxId));
    }

    @Override
    public void close() {
      line().reading.release();
      leave();
    }

    private void leave() {
      lines.computeIfPresent(
          mailboxId, (id, line) -> line.turns.remove(this) && line.turns.isEmpty() ? null : line);
    }
  }

  /** Throws a CancellationException if the requester goes away meanwhile. */
  Turn await(
      String mailboxId, List<? extends MessageAttribute<?>> attributes, Requester requester) {
    Turn turn = new Turn(mailboxId, attributes);
    Semaphore reading =
        lines.compute(
                mailboxId,
                (id, known) -> {
                  Line line = known == null ? new Line() : known;
                  line.turns.add(turn);
                  return line;
                })
            .reading;
    try {
      do {
        if (reading.tryAcquire(Requester.POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          return turn;
        }
      } while (!requester.hasGone());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    turn.leave();
    throw new CancellationException();
  }
}
