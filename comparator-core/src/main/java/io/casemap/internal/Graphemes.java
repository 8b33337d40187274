package io.casemap.internal;

import java.util.BitSet;
import java.util.regex.Pattern;

/** The characters of a text as a reader sees them: a letter with its marks, or a joined emoji. */
public final class Graphemes {
  private static final Pattern CLUSTER = Pattern.compile("\\X");

  private final BitSet boundaries = new BitSet();

  public Graphemes(CharSequence text) {
    boundaries.set(0);
    CLUSTER.matcher(text).results().forEach(cluster -> boundaries.set(cluster.end()));
  }

  /** The last boundary at or before the index. */
  public int floor(int index) {
    return boundaries.previousSetBit(index);
  }

  /** The first boundary at or after the index. */
  public int ceiling(int index) {
    return boundaries.nextSetBit(index);
  }
}
