package io.casemap.sieve.internal.cost;

import java.util.BitSet;

/** The heap that the core's {@code Needles} take for a growing list of keys. */
public final class NeedleWeight {
  private static final int MOST_WITHOUT_A_TABLE = 4;
  private static final long LARGEST_TABLE = 1 << 20;

  private final BitSet columns = new BitSet();
  private long keys;
  private long states;

  /** Returns by how many octets this prepared key makes them grow. */
  public long add(byte[] key) {
    long before = octets();
    keys++;
    states += key.length;
    for (byte octet : key) {
      columns.set(octet & 0xFF);
    }
    return octets() - before;
  }

  /** A few keys each have a finder. More share a trie, and a table for its first states. */
  private long octets() {
    return keys <= MOST_WITHOUT_A_TABLE
        ? 100 * keys + 5 * states
        : 1400
            + 32 * keys
            + 13 * states
            + Math.min(LARGEST_TABLE, 4 * states * (columns.cardinality() + 1));
  }
}
