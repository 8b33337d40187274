package io.casemap.internal.casing;

import io.casemap.internal.TableFile;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What vnd-casemap;loose does to the characters of a caseless key. Loaded on first use. */
final class LooseTables {
  static final BitSet DROPPED;
  static final BitSet DROPPED_MARKS;
  static final CodePointMapping REPLACED;
  private static final BitSet BASES = new BitSet();
  private static final BitSet MARKS = new BitSet();
  private static final Map<Long, Integer> COMPOSED = new HashMap<>();

  private static final Map<Integer, Integer> BASE_OF_LETTER = new HashMap<>();

  static {
    TableFile file = new TableFile("loose.txt");
    DROPPED = file.set("dropped");
    DROPPED_MARKS = file.set("dropped-marks");
    REPLACED = new CodePointMapping(file, "replaced");
    file.forEach(
        "composed",
        (parts, letter) -> {
          BASES.set(parts[0]);
          MARKS.set(parts[1]);
          COMPOSED.put(pair(parts[0], parts[1]), letter);
          BASE_OF_LETTER.put(letter, parts[0]);
        });
  }

  private LooseTables() {}

  /** Tells whether some mark makes another letter of this one. */
  static boolean canCompose(int base) {
    return BASES.get(base);
  }

  /** Tells whether this mark makes another letter of some base. */
  static boolean makesLetters(int mark) {
    return MARKS.get(mark);
  }

  /** The letter that a base and a mark make, or -1. */
  static int compose(int base, int mark) {
    return makesLetters(mark) ? COMPOSED.getOrDefault(pair(base, mark), -1) : -1;
  }

  /** The base from which a mark made this letter, or else the code point itself. */
  static int baseOf(int codePoint) {
    return BASE_OF_LETTER.getOrDefault(codePoint, codePoint);
  }

  private static long pair(int base, int mark) {
    return (long) base << Integer.SIZE | mark;
  }
}
