package io.casemap.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trie of some keys, with the failure links of Aho and Corasick (1975). A state is a prefix of
 * a key. States are numbered by their length and then by their octets, so the children of a state
 * have consecutive numbers, and a state costs 13 octets of memory.
 */
final class KeyTrie {
  static final int ROOT = 0;
  static final int NONE = -1;

  /** The last octet of each state. */
  private final byte[] labels;

  /** The children of state s are those from firstChild[s] up to firstChild[s + 1]. */
  private final int[] firstChild;

  /** The longest proper suffix of each state that is a state too. */
  private final int[] failure;

  /** The keys that a state ends with form a chain, longest first. */
  private final int[] firstKey;

  private final int[] nextKey;

  /** Keys are known by their index. Empty ones are left out. */
  KeyTrie(List<byte[]> keys) {
    int[] sorted =
        IntStream.range(0, keys.size())
            .filter(key -> keys.get(key).length > 0)
            .boxed()
            .sorted((left, right) -> Arrays.compare(keys.get(left), keys.get(right)))
            .mapToInt(Integer::intValue)
            .toArray();
    int states = countPrefixes(keys, sorted);
    labels = new byte[states];
    firstChild = new int[states + 1];
    failure = new int[states];
    firstKey = new int[states];
    nextKey = new int[keys.size()];
    Arrays.fill(firstKey, NONE);
    addStates(keys, sorted);
    linkSuffixes();
  }

  private static int countPrefixes(List<byte[]> keys, int[] sorted) {
    int count = 1;
    byte[] previous = {};
    for (int index : sorted) {
      byte[] key = keys.get(index);
      int shared = Arrays.mismatch(previous, key);
      count = Math.addExact(count, shared < 0 ? 0 : key.length - shared);
      previous = key;
    }
    return count;
  }

  /** Takes one more octet of every unfinished key at a time. Uses up the array. */
  private void addStates(List<byte[]> keys, int[] unfinished) {
    int[] reached = new int[unfinished.length];
    int state = ROOT;
    int count = unfinished.length;
    for (int depth = 0; count > 0; depth++) {
      int kept = 0;
      int previousParent = NONE;
      for (int i = 0; i < count; i++) {
        int index = unfinished[i];
        byte[] key = keys.get(index);
        int parent = reached[i];
        if (parent != previousParent || key[depth] != labels[state]) {
          labels[++state] = key[depth];
          firstChild[parent + 1]++;
          previousParent = parent;
        }
        if (depth + 1 == key.length) {
          nextKey[index] = firstKey[state];
          firstKey[state] = index;
        } else {
          unfinished[kept] = index;
          reached[kept++] = state;
        }
      }
      count = kept;
    }
    // So far the array holds how many children each state has.
    firstChild[ROOT] = ROOT + 1;
    for (int i = 1; i < firstChild.length; i++) {
      firstChild[i] += firstChild[i - 1];
    }
  }

  /** A suffix is shorter than its state, so its own links are complete when they are needed. */
  private void linkSuffixes() {
    for (int parent = ROOT + 1; parent < size(); parent++) {
      for (int child = firstChild[parent]; child < firstChild[parent + 1]; child++) {
        failure[child] = move(failure[parent], labels[child]);
      }
      int inherited = firstKey[failure[parent]];
      int last = firstKey[parent];
      if (last == NONE) {
        firstKey[parent] = inherited;
        continue;
      }
      while (nextKey[last] != NONE) {
        last = nextKey[last];
      }
      nextKey[last] = inherited;
    }
  }

  private int move(int from, byte octet) {
    int state = from;
    while (state != ROOT && child(state, octet) == NONE) {
      state = failure[state];
    }
    int child = child(state, octet);
    return child == NONE ? ROOT : child;
  }

  int size() {
    return labels.length;
  }

  byte label(int state) {
    return labels[state];
  }

  /** Also takes {@link #size()}, to give the end of the last state's children. */
  int firstChild(int state) {
    return firstChild[state];
  }

  /** The state that is this one and the octet, or {@link #NONE}. */
  int child(int state, byte octet) {
    int found = Arrays.binarySearch(labels, firstChild[state], firstChild[state + 1], octet);
    return found < 0 ? NONE : found;
  }

  int failure(int state) {
    return failure[state];
  }

  /** The longest key that the state ends with, or {@link #NONE}. */
  int firstKey(int state) {
    return firstKey[state];
  }

  /** The next key that ends wherever this one does, or {@link #NONE}. */
  int nextKey(int key) {
    return nextKey[key];
  }
}
