package io.casemap.mail.internal.query;

import java.util.BitSet;
import java.util.List;

/**
 * The verdicts of keys that are looked for together. A message costs time for each key that it has,
 * and none for those that it lacks.
 */
final class KeyGroup {
  private final List<Verdict> verdicts;
  private final BitSet searched = new BitSet();

  KeyGroup(List<Verdict> verdicts) {
    this.verdicts = verdicts;
  }

  /** {@code found} has the positions, in the group, of the keys that a message has. */
  void note(int index, BitSet found) {
    searched.set(index);
    noteHits(index, found);
  }

  /** The same for a message that was read only in part, and so may have the other keys too. */
  void noteHits(int index, BitSet found) {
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
