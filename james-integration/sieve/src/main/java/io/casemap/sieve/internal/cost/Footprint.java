package io.casemap.sieve.internal.cost;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The heap that a program retains. Each part adds its octets before it is built, so a script is
 * refused before it has taken them. One thread compiles; any may then call {@link #claim}.
 *
 * <p>What runs build only when they need it, such as automata, is never a reason to refuse. It is
 * kept as far as a reserve goes, and otherwise built again.
 */
public final class Footprint {
  private static final long MIB = 1 << 20;

  /** A script of up to 1 MiB may take this much, and a longer one as much for each MiB. */
  public static final long LIMIT = 32 * MIB;

  public static final long MOST_RESERVED = 8 * MIB;

  /** Tokens and the items of regular expressions take about this much, but only for a while. */
  private static final int PASSING_OCTETS = 128;

  private final long limit;
  private final long mostReserved;
  private final AtomicLong unclaimed = new AtomicLong();
  private long octets;
  private long reserved;
  private long tokens;
  private long items;

  private Footprint(long limit, long mostReserved) {
    this.limit = limit;
    this.mostReserved = mostReserved;
  }

  public static Footprint ofScript(int length) {
    return new Footprint(limitFor(length), MOST_RESERVED);
  }

  /** Enough for nearly every script, and little enough for many threads at once. */
  public static Footprint ofSmallScript() {
    return new Footprint(2 * MIB, MOST_RESERVED);
  }

  /** For keys with variables, which each run prepares for itself. */
  public static Footprint ofOneTest() {
    return new Footprint(4 * MIB, 4 * MIB);
  }

  /** For measuring what is to be claimed from another's reserve. */
  public static Footprint unlimited() {
    return new Footprint(Long.MAX_VALUE, 0);
  }

  public static long limitFor(long scriptLength) {
    return LIMIT / MIB * Math.max(MIB, scriptLength);
  }

  public void add(long more) {
    octets += more;
    if (octets > limit) {
      throw ScriptException.tooCostly(
          "this needs more than " + limit / MIB + " MiB of memory. Use fewer rules or keys");
    }
  }

  /** The string and a reference to it. */
  public void add(String string) {
    add(48 + 2L * string.length());
  }

  public void addToken() {
    if (++tokens > limit / PASSING_OCTETS) {
      throw ScriptException.tooCostly(
          "the script has over " + limit / PASSING_OCTETS + " words, strings and signs");
    }
  }

  public void addRegexItems(long more) {
    items += more;
    if (items > limit / PASSING_OCTETS) {
      throw ScriptException.tooCostly(
          "with their repeats written out, the regular expressions have over "
              + limit / PASSING_OCTETS
              + " items in all. Use fewer or smaller repeats");
    }
  }

  public void reserve(long wanted) {
    long granted = Math.min(wanted, mostReserved - reserved);
    reserved += granted;
    unclaimed.addAndGet(granted);
  }

  /** Whether the reserve had this much left, so that a run may keep what it has built. */
  public boolean claim(long wanted) {
    return unclaimed.getAndUpdate(left -> left < wanted ? left : left - wanted) >= wanted;
  }

  /** Without the reserve. */
  public long octets() {
    return octets;
  }

  public long octetsWithReserve() {
    return octets + reserved;
  }
}
