package io.casemap.james.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Shares a bounded number of threads among searches, so that long ones never take them all. Each
 * search starts in the lane of short ones. One that proves long, by the time that it has taken or
 * by the mail that it is about to read, moves to the other lane, or, if that is full, stops and
 * waits there to start again. No user can fill a lane alone.
 *
 * <p>The threads are our own, because waiting for the storage on James's bounded pool can deadlock
 * it. They are never interrupted, because some database drivers close on that.
 */
final class SearchThreads {
  private static final int LEAST_PER_LANE = 16;

  /** One attempt at a search. */
  interface Work {
    /** Returns false if it gave up because {@link Search#mustStop} said so. */
    boolean attempt(Search search);
  }

  private final Executor threads;
  private final int ticksWhileShort;
  private final Lane shortOnes;
  private final Lane longOnes;

  /** A search is long once it has run for this many calls of {@link Search#tick}. */
  static SearchThreads forThisMachine(int ticksWhileShort) {
    int perLane = Math.max(LEAST_PER_LANE, 2 * Runtime.getRuntime().availableProcessors());
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            2 * perLane,
            2 * perLane,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "casemap-search");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return new SearchThreads(pool, perLane, ticksWhileShort);
  }

  /** The executor gets at most twice {@code perLane} tasks at once. */
  SearchThreads(Executor threads, int perLane, int ticksWhileShort) {
    this.threads = threads;
    this.ticksWhileShort = ticksWhileShort;
    shortOnes = new Lane(perLane, perLane / 2);
    longOnes = new Lane(perLane, perLane / 4);
  }

  synchronized Search submit(String user, Work work) {
    Search search = new Search(user, work);
    shortOnes.waiting.add(search);
    startWaiting();
    return search;
  }

  synchronized int running() {
    return shortOnes.running + longOnes.running;
  }

  synchronized int waiting() {
    return shortOnes.waiting.size() + longOnes.waiting.size();
  }

  private void startWaiting() {
    for (Lane lane : List.of(shortOnes, longOnes)) {
      for (Optional<Search> next = lane.next(); next.isPresent(); next = lane.next()) {
        next.get().start(lane);
      }
    }
  }

  private static final class Lane {
    private final int most;
    private final int mostOfOneUser;
    private final List<Search> waiting = new ArrayList<>();
    private final Map<String, Integer> runningByUser = new HashMap<>();
    private int running;

    Lane(int most, int mostOfOneUser) {
      this.most = most;
      this.mostOfOneUser = mostOfOneUser;
    }

    boolean hasRoomFor(Search search) {
      return running < most && runningBeside(search) < mostOfOneUser;
    }

    /** The oldest search of a user who has the fewest running. */
    Optional<Search> next() {
      return waiting.stream()
          .filter(this::hasRoomFor)
          .min(Comparator.comparingInt(this::runningBeside));
    }

    private int runningBeside(Search search) {
      return runningByUser.getOrDefault(search.user, 0);
    }

    void enter(Search search) {
      running++;
      runningByUser.merge(search.user, 1, Integer::sum);
    }

    void leave(Search search) {
      running--;
      runningByUser.computeIfPresent(search.user, (user, count) -> count == 1 ? null : count - 1);
    }
  }

  /** A search that waits or runs. */
  final class Search {
    private final String user;
    private final Work work;
    private volatile boolean mustStop;
    private boolean cancelled;
    private boolean running;
    private boolean large;
    private Lane lane = shortOnes;
    private int ticks;

    private Search(String user, Work work) {
      this.user = user;
      this.work = work;
    }

    boolean mustStop() {
      return mustStop;
    }

    /** Tells the search that some more time has passed. */
    void tick() {
      synchronized (SearchThreads.this) {
        if (running) {
          ticks++;
          moveIfLong();
        }
      }
    }

    /** Moves the search to the long lane. If that is full, it runs on unless a short one waits. */
    void provesLarge() {
      synchronized (SearchThreads.this) {
        large = true;
        moveIfLong();
      }
    }

    private void moveIfLong() {
      boolean overdue = ticks >= ticksWhileShort;
      if (mustStop || lane.equals(longOnes) || !(overdue || large)) {
        return;
      }
      if (longOnes.hasRoomFor(this)) {
        shortOnes.leave(this);
        lane = longOnes;
        longOnes.enter(this);
        startWaiting();
      } else {
        mustStop = overdue || !shortOnes.waiting.isEmpty();
      }
    }

    /** Drops the search if it waits, and else tells it to stop. */
    void cancel() {
      synchronized (SearchThreads.this) {
        cancelled = true;
        mustStop = true;
        lane.waiting.remove(this);
      }
    }

    private void start(Lane in) {
      in.waiting.remove(this);
      in.enter(this);
      running = true;
      mustStop = false;
      threads.execute(this::run);
    }

    private void run() {
      boolean ended = true;
      try {
        ended = work.attempt(this);
      } finally {
        stopped(ended);
      }
    }

    private void stopped(boolean ended) {
      synchronized (SearchThreads.this) {
        running = false;
        lane.leave(this);
        if (!ended && !cancelled) {
          lane = longOnes;
          longOnes.waiting.add(this);
        }
        startWaiting();
      }
    }
  }
}
