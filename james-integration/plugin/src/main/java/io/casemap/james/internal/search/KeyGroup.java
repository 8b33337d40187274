package io.casemap.james.internal.search;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The verdicts of keys that are looked for together. A message costs time for each key that it has,
 * and none for those that it lacks.
 */
final class KeyGroup {
  private final List<Verdict> verdicts;
  private final BitSet searched = new BitSet();

  KeyGroup(List<? extends SearchPlan.Leaf<?>> leaves) {
    verdicts = leaves.stream().map(SearchPlan.Leaf::verdict).toList();
  }

  Stream<Verdict> verdicts() {
    return verdicts.stream();
  }

  /** The messages for which any of the keys is undecided. */
  BitSet undecided() {
    BitSet undecided = new BitSet();
    verdicts.forEach(verdict -> undecided.or(verdict.undecided()));
    return undecided;
  }

  /** {@code found} has the positions, among the leaves, of the keys that a message has. */
  void note(int index, BitSet found) {
    searched.set(index);
    for (int key = found.nextSetBit(0); key >= 0; key = found.nextSetBit(key + 1)) {
      verdicts.get(key).settle(index, true);
    }
  }

  /** Settles that the messages noted so far lack every other key. */
  void settleMisses() {
    for (Verdict verdict : verdicts) {
      BitSet misses = (BitSet) searched.clone();
      misses.andNot(verdict.sure());
      verdict.possible().andNot(misses);
    }
  }
}
