package io.casemap.internal;

/**
 * The grammar of RFC 3629 section 4 as an automaton without branches. A state is a multiple of six,
 * and an octet's row holds the next state at that bit, so a step is one shift.
 */
public final class Utf8Validator {
  /** The state between two characters. State zero is the error, where all unlisted moves lead. */
  private static final int BETWEEN = 6;

  private static final int ONE_MORE = 12;
  private static final int TWO_MORE = 18;
  private static final int THREE_MORE = 24;
  private static final int AFTER_E0 = 30;
  private static final int AFTER_ED = 36;
  private static final int AFTER_F0 = 42;
  private static final int AFTER_F4 = 48;
  private static final int BLOCK = 2 * Long.BYTES;

  private static final long[] ROWS = new long[256];

  static {
    move(BETWEEN, 0x00, 0x7F, BETWEEN);
    move(BETWEEN, 0xC2, 0xDF, ONE_MORE);
    move(BETWEEN, 0xE0, 0xE0, AFTER_E0);
    move(BETWEEN, 0xE1, 0xEC, TWO_MORE);
    move(BETWEEN, 0xED, 0xED, AFTER_ED);
    move(BETWEEN, 0xEE, 0xEF, TWO_MORE);
    move(BETWEEN, 0xF0, 0xF0, AFTER_F0);
    move(BETWEEN, 0xF1, 0xF3, THREE_MORE);
    move(BETWEEN, 0xF4, 0xF4, AFTER_F4);
    move(AFTER_E0, 0xA0, 0xBF, ONE_MORE);
    move(AFTER_ED, 0x80, 0x9F, ONE_MORE);
    move(AFTER_F0, 0x90, 0xBF, TWO_MORE);
    move(AFTER_F4, 0x80, 0x8F, TWO_MORE);
    move(THREE_MORE, 0x80, 0xBF, TWO_MORE);
    move(TWO_MORE, 0x80, 0xBF, ONE_MORE);
    move(ONE_MORE, 0x80, 0xBF, BETWEEN);
  }

  private Utf8Validator() {}

  private static void move(int state, int firstOctet, int lastOctet, int next) {
    for (int octet = firstOctet; octet <= lastOctet; octet++) {
      ROWS[octet] |= (long) next << state;
    }
  }

  public static boolean isValid(byte[] octets, int length) {
    // Only the low six bits hold the state. A shift ignores the others, so they need no mask.
    long state = BETWEEN;
    int i = 0;
    for (; i <= length - BLOCK && (state & 63) != 0; i += BLOCK) {
      long first = EightOctets.get(octets, i);
      long second = EightOctets.get(octets, i + Long.BYTES);
      if (((first | second) & EightOctets.HIGH_BITS) == 0) {
        state = ROWS[0] >>> state;
      } else {
        state = after(second, after(first, state));
      }
    }
    for (; i < length && (state & 63) != 0; i++) {
      state = ROWS[octets[i] & 0xFF] >>> state;
    }
    return (state & 63) == BETWEEN;
  }

  private static long after(long word, long start) {
    long state = start;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      state = ROWS[(int) (word >>> shift) & 0xFF] >>> state;
    }
    return state;
  }
}
