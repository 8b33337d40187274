package io.casemap.internal.search;

import java.util.BitSet;
import java.util.List;

/** Finds which of several octet strings occur in a text, in linear time. Immutable. */
public interface KeyFinder {
  /** The keys are known by their index. */
  static KeyFinder of(List<byte[]> keys) {
    return keys.size() <= FewKeys.MOST ? new FewKeys(keys) : new AhoCorasick(keys);
  }

  /** An upper estimate of the heap that {@link #of} takes for so many keys, of so many octets. */
  static long weigh(int keys, long octets) {
    return 1024 + 16 * octets + (keys <= FewKeys.MOST ? 0 : AhoCorasick.largestTable(octets));
  }

  Progress start();

  /** The keys that occur in a whole text. */
  default BitSet foundIn(byte[] text) {
    Progress progress = start();
    progress.update(text, text.length);
    return progress.found();
  }

  /** Gives every occurrence of every key that is not empty, in no particular order. */
  void forEachMatch(byte[] text, MatchConsumer consumer);

  /** A search of a text that arrives in pieces. */
  interface Progress {
    void update(byte[] piece, int length);

    /** Ends the search. The caller may keep the set. */
    BitSet found();
  }

  /** Takes a key's index, and where the key starts and ends in the text. */
  interface MatchConsumer {
    void accept(int key, int start, int end);
  }
}
