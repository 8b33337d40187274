package io.casemap.james.internal.admission;

import io.casemap.documents.internal.Extractors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose work runs, for searches and for the indexer. Four rules make it safe:
 *
 * <ol>
 *   <li>A search gets a {@link Ticket} at once, or is refused.
 *   <li>A ticket holds one {@link Need} at a time, and gives it back before it waits for the next.
 *       So nobody waits for a thread that itself waits here.
 *   <li>No user holds more than a share of any {@link Budget}.
 *   <li>Each wait ends at a deadline, or when its client has gone.
 * </ol>
 */
public final class Admission {
  /** A quarter of the IMAP commands that James runs at once by default. */
  static final int SEARCHES_OF_ONE_USER = 32;

  static final int TURNS_OF_ONE_USER = 4;
  private static final int SEARCHES = 512;
  private static final int LEAST_TURNS = 32;
  private static final int LARGEST_BATCH = 4 << 20;
  private static final Duration LEAST_SILENCE = Duration.ofSeconds(20);

  /** The indexer has one thread for all users, so it soon turns to another user's mail. */
  private static final Duration LONGEST_BACKGROUND_WAIT = Duration.ofSeconds(10);

  final LongSupplier nanoClock;

  /** A ticket that has made no progress for so long is stuck. */
  final Duration stuckAfter;

  /** And after so long its work is ended. */
  final Duration longestSilence;

  private final Budget searches = new Budget(SEARCHES, SEARCHES_OF_ONE_USER);
  private final Budget queryMemory;
  private final Budget turns;
  private final Budget mailMemory;
  private final Budget oversizeMessages = new Budget(1, 1);
  private final Budget extractors = new Budget(Extractors.MOST_CHILDREN, 1);
  private final Map<Ticket, Long> queryOctets = new HashMap<>();
  private final Map<Ticket, Need> holding = new HashMap<>();
  private final List<Waiter> waiting = new ArrayList<>();

  private record Waiter(Ticket ticket, Need need, boolean isLong) {}

  /** {@code messageTime} is limit.message.time, from which the other deadlines follow. */
  public Admission(long heapOctets, int cores, Duration messageTime, LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    stuckAfter = messageTime;
    Duration twice = messageTime.multipliedBy(2);
    longestSilence = twice.compareTo(LEAST_SILENCE) > 0 ? twice : LEAST_SILENCE;
    turns = new Budget(Math.max(LEAST_TURNS, 4L * cores), TURNS_OF_ONE_USER);
    queryMemory = new Budget(heapOctets / 8, heapOctets / 16);
    // James holds several copies of a message that it hands out.
    mailMemory = new Budget(heapOctets / 32, heapOctets / 64);
  }

  /** How much mail one step should ask the storage for. */
  public long batchOctets() {
    return Math.min(mailMemory.share / TURNS_OF_ONE_USER, LARGEST_BATCH);
  }

  /**
   * Lets a search in, or throws a {@link LimitException}. It never blocks.
   *
   * @param octets the heap that its query takes
   * @param clientHasGone is asked often, by any thread
   */
  public synchronized Ticket admit(String user, long octets, BooleanSupplier clientHasGone) {
    requireRoom(searches, user, 1);
    Ticket ticket = new Ticket(this, user, longestSilence.multipliedBy(5), clientHasGone);
    reweigh(ticket, octets);
    searches.take(user, 1);
    return ticket;
  }

  /** For reading a user's mail when no client waits. It counts towards that user's shares. */
  public Ticket inBackground(String user) {
    return new Ticket(this, user, LONGEST_BACKGROUND_WAIT, () -> false);
  }

  synchronized void reweigh(Ticket ticket, long octets) {
    if (octets > queryMemory.share) {
      throw LimitException.tooLarge(
          "The search needs more memory than one user may have. Use fewer or shorter strings.");
    }
    long more = octets - queryOctets.getOrDefault(ticket, 0L);
    requireRoom(queryMemory, ticket.user, more);
    queryMemory.take(ticket.user, more);
    queryOctets.put(ticket, octets);
  }

  private static void requireRoom(Budget budget, String user, long amount) {
    if (!budget.fitsShare(user, amount)) {
      throw LimitException.notNow("You have too many searches running. Try again when they end.");
    }
    if (!budget.fitsCapacity(amount)) {
      throw LimitException.notNow("The server has too many searches running. Try again later.");
    }
  }

  /** Gives back what the ticket holds, and puts it in line. It is woken once it {@link #holds}. */
  synchronized void request(Ticket ticket, Need need, boolean isLong) {
    giveBack(ticket);
    waiting.add(new Waiter(ticket, need, isLong));
    // The sort is stable: short searches go first, and otherwise whoever came first.
    waiting.sort(Comparator.comparing(Waiter::isLong));
    grant();
  }

  synchronized boolean holds(Ticket ticket) {
    return holding.containsKey(ticket);
  }

  /** Gives back what the ticket holds, or takes it out of the line. */
  synchronized void release(Ticket ticket) {
    giveBack(ticket);
    grant();
  }

  /** Makes room for another search. */
  synchronized void dismiss(Ticket ticket) {
    Long octets = queryOctets.remove(ticket);
    if (octets != null) {
      queryMemory.take(ticket.user, -octets);
      searches.take(ticket.user, -1);
    }
  }

  private void giveBack(Ticket ticket) {
    waiting.removeIf(waiter -> waiter.ticket.equals(ticket));
    Need need = holding.remove(ticket);
    if (need != null) {
      amounts(need).forEach((budget, amount) -> budget.take(ticket.user, -amount));
    }
  }

  /**
   * Nobody overtakes a waiter in a budget that it lacks, or a large message could wait for ever.
   */
  private void grant() {
    Set<Budget> full = new HashSet<>();
    Set<Map.Entry<Budget, String>> fullShares = new HashSet<>();
    for (Waiter waiter : List.copyOf(waiting)) {
      String user = waiter.ticket.user;
      Map<Budget, Long> amounts = amounts(waiter.need);
      boolean fits = !isPassTaken(user, waiter.need.pass());
      for (Map.Entry<Budget, Long> wanted : amounts.entrySet()) {
        Budget budget = wanted.getKey();
        Map.Entry<Budget, String> share = Map.entry(budget, user);
        if (fullShares.contains(share) || !budget.fitsShare(user, wanted.getValue())) {
          fullShares.add(share);
          fits = false;
        } else if (full.contains(budget) || !budget.fitsCapacity(wanted.getValue())) {
          full.add(budget);
          fits = false;
        }
      }
      if (fits) {
        amounts.forEach((budget, amount) -> budget.take(user, amount));
        waiting.remove(waiter);
        holding.put(waiter.ticket, waiter.need);
        waiter.ticket.wake();
      }
    }
  }

  /** The number of extractors bounds their messages, so slow documents use up no mail memory. */
  private Map<Budget, Long> amounts(Need need) {
    Budget worker = need.extracts() ? extractors : turns;
    if (need.mailOctets() > mailMemory.share) {
      return Map.of(worker, 1L, oversizeMessages, 1L);
    }
    return need.extracts() || need.mailOctets() == 0
        ? Map.of(worker, 1L)
        : Map.of(worker, 1L, mailMemory, need.mailOctets());
  }

  private boolean isPassTaken(String user, @Nullable String pass) {
    return pass != null
        && holding.entrySet().stream()
            .anyMatch(
                held -> held.getKey().user.equals(user) && pass.equals(held.getValue().pass()));
  }

  public synchronized int runningSearches() {
    return queryOctets.size() - waitingSearches();
  }

  public synchronized int waitingSearches() {
    return (int) waiting.stream().filter(waiter -> queryOctets.containsKey(waiter.ticket)).count();
  }

  /** The users whose work holds something and has made no progress for limit.message.time. */
  public synchronized List<String> stuckUsers() {
    return holding.keySet().stream()
        .filter(ticket -> ticket.isSilentFor(stuckAfter))
        .map(ticket -> ticket.user)
        .distinct()
        .sorted()
        .toList();
  }
}
