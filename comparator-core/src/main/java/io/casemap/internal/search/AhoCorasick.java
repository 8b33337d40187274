package io.casemap.internal.search;

import static io.casemap.internal.search.KeyTrie.NONE;
import static io.casemap.internal.search.KeyTrie.ROOT;

import java.util.BitSet;
import java.util.List;

/**
 * Finds any number of keys in one pass. A text spends nearly all its time in the shortest states of
 * the {@link KeyTrie}, so those get a row in a table, where a move is one look-up. The table has a
 * fixed greatest size, and longer states follow failure links until they reach it.
 *
 * <p>A search holds its state as a position. That is the offset of the state's row, if it has one
 * and ends with no key. Otherwise it is ~state, so that one test of the sign tells whether there is
 * more to do than the next look-up.
 */
final class AhoCorasick implements KeyFinder {
  /** One MiB, which stays in a processor's cache. */
  private static final int LARGEST_TABLE = 1 << 18;

  private static final int LANES = 4;

  private final KeyTrie trie;
  private final int[] lengths;
  private final int longest;
  private final BitSet empty = new BitSet();

  /** The column of each octet. All those that no key has share column 0. */
  private final int[] columns = new int[256];

  private final int width;
  private final int rows;
  private final int[] table;

  AhoCorasick(List<byte[]> keys) {
    trie = new KeyTrie(keys);
    lengths = keys.stream().mapToInt(key -> key.length).toArray();
    longest = keys.stream().mapToInt(key -> key.length).max().orElse(0);
    for (int key = 0; key < lengths.length; key++) {
      empty.set(key, lengths[key] == 0);
    }
    int used = 0;
    for (int state = ROOT + 1; state < trie.size(); state++) {
      if (column(trie.label(state)) == 0) {
        columns[trie.label(state) & 0xFF] = ++used;
      }
    }
    width = used + 1;
    rows = Math.min(trie.size(), LARGEST_TABLE / width);
    table = new int[rows * width];
    for (int state = ROOT; state < rows; state++) {
      System.arraycopy(table, trie.failure(state) * width, table, state * width, width);
      for (int child = trie.firstChild(state); child < trie.firstChild(state + 1); child++) {
        table[state * width + column(trie.label(child))] = positionOf(child);
      }
    }
  }

  /** In octets of heap, for keys of so many octets. A row has a column for each kind of octet. */
  static long largestTable(long octets) {
    return Integer.BYTES * Math.min(LARGEST_TABLE, (octets + 1) * Math.min(octets + 1, 257));
  }

  private int column(byte octet) {
    return columns[octet & 0xFF];
  }

  private int positionOf(int state) {
    return state < rows && trie.firstKey(state) == NONE ? state * width : ~state;
  }

  private int move(int position, byte octet) {
    return position >= 0 ? table[position + column(octet)] : moveFrom(~position, octet);
  }

  private int moveFrom(int start, byte octet) {
    int state = start;
    while (state >= rows) {
      int child = trie.child(state, octet);
      if (child != NONE) {
        return positionOf(child);
      }
      state = trie.failure(state);
    }
    return table[state * width + column(octet)];
  }

  @Override
  public void forEachMatch(byte[] text, MatchConsumer consumer) {
    int position = ROOT;
    for (int i = 0; i < text.length; i++) {
      position = move(position, text[i]);
      if (position < 0) {
        for (int key = trie.firstKey(~position); key != NONE; key = trie.nextKey(key)) {
          consumer.accept(key, i + 1 - lengths[key], i + 1);
        }
      }
    }
  }

  @Override
  public Progress start() {
    return new Search();
  }

  private final class Search implements Progress {
    private final BitSet found = new BitSet();
    private int position = ROOT;

    @Override
    public void update(byte[] piece, int length) {
      int done = length / (4 * LANES) > longest ? updateInLanes(piece, length) : 0;
      int at = position;
      for (int i = done; i < length; i++) {
        at = step(at, piece[i]);
      }
      position = at;
    }

    /**
     * Each look-up waits for the one before, so the processor is given four stretches of the text
     * to work on at once. They overlap by the longest key, so each match lies within one of them.
     * Returns the end of the last.
     */
    private int updateInLanes(byte[] piece, int length) {
      int gap = (length - longest) / LANES;
      int first = position;
      int second = ROOT;
      int third = ROOT;
      int fourth = ROOT;
      for (int i = 0; i < gap + longest; i++) {
        if ((first | second | third | fourth) >= 0) {
          first = table[first + column(piece[i])];
          second = table[second + column(piece[i + gap])];
          third = table[third + column(piece[i + 2 * gap])];
          fourth = table[fourth + column(piece[i + 3 * gap])];
        } else {
          first = step(first, piece[i]);
          second = step(second, piece[i + gap]);
          third = step(third, piece[i + 2 * gap]);
          fourth = step(fourth, piece[i + 3 * gap]);
        }
      }
      noteKeys(first);
      noteKeys(second);
      noteKeys(third);
      position = fourth;
      return LANES * gap + longest;
    }

    /** Keys are noted on leaving a position, so whoever stops at one must note its keys. */
    private int step(int from, byte octet) {
      noteKeys(from);
      return move(from, octet);
    }

    /** The rest of a chain was noted together with its first known key, which keeps time linear. */
    private void noteKeys(int at) {
      if (at < 0) {
        for (int key = trie.firstKey(~at);
            key != NONE && !found.get(key);
            key = trie.nextKey(key)) {
          found.set(key);
        }
      }
    }

    @Override
    public BitSet found() {
      noteKeys(position);
      found.or(empty);
      return found;
    }
  }
}
