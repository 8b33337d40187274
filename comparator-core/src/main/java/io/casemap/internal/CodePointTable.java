package io.casemap.internal;

import java.util.Arrays;

/**
 * An int for every code point, zero by default, in two stages so that empty blocks cost nothing.
 */
public final class CodePointTable {
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK_SIZE = 1 << BLOCK_BITS;

  private final char[] blockStarts = new char[(Character.MAX_CODE_POINT + 1) >>> BLOCK_BITS];
  private int[] values = new int[BLOCK_SIZE];
  private int used = BLOCK_SIZE;
  private int end;

  public int get(int codePoint) {
    return values[blockStarts[codePoint >>> BLOCK_BITS] + (codePoint & (BLOCK_SIZE - 1))];
  }

  /** One past the highest code point that was set. */
  public int end() {
    return end;
  }

  /** Only for filling the table, before it is shared. */
  public void set(int codePoint, int value) {
    end = Math.max(end, codePoint + 1);
    int block = codePoint >>> BLOCK_BITS;
    if (blockStarts[block] == 0) {
      if (used > Character.MAX_VALUE) {
        throw new IllegalStateException("too many blocks in use");
      }
      if (used == values.length) {
        values = Arrays.copyOf(values, 2 * used);
      }
      blockStarts[block] = (char) used;
      used += BLOCK_SIZE;
    }
    values[blockStarts[block] + (codePoint & (BLOCK_SIZE - 1))] = value;
  }
}
