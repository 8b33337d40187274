package io.casemap.internal;

import org.jspecify.annotations.Nullable;

/** Case in ASCII alone, as protocol words and header names need it. */
public final class Ascii {
  /** Added to eight octets, these lift the first letter that is to change to 0x80. */
  public static final long TO_UPPER = (0x80 - 'a') * EightOctets.LOW_BITS;

  public static final long TO_LOWER = (0x80 - 'A') * EightOctets.LOW_BITS;

  private Ascii() {}

  public static int toUpperCase(int c) {
    return c >= 'a' && c <= 'z' ? c - 0x20 : c;
  }

  public static int toLowerCase(int c) {
    return c >= 'A' && c <= 'Z' ? c + 0x20 : c;
  }

  /**
   * Changes the case of eight octets {@link #TO_UPPER} or {@link #TO_LOWER}. Right for every octet
   * before the first that is not ASCII.
   */
  public static long flipCase(long word, long direction) {
    // fromA has an octet's high bit set from the first letter on, and pastZ after the last letter.
    // Shifted right by two, that bit is 0x20, which tells the cases apart.
    long fromA = word + direction;
    long pastZ = word + (direction - 26 * EightOctets.LOW_BITS);
    return word ^ ((fromA & ~pastZ & EightOctets.HIGH_BITS) >>> 2);
  }

  /**
   * Flags the first control character (below a space, or DEL) by setting its high bit. No ASCII
   * octet before it is flagged; the octets after it mean nothing.
   */
  public static long controls(long word) {
    return (word - ' ' * EightOctets.LOW_BITS) | (word + EightOctets.LOW_BITS);
  }

  /** The index of the first octet from this one on that is not ASCII, or else the length. */
  public static int endOfAscii(byte[] octets, int from) {
    return endOfAscii(octets, from, octets.length);
  }

  /** The same in {@code [from, to)}. */
  public static int endOfAscii(byte[] octets, int from, int to) {
    int i = from;
    while (i <= to - Long.BYTES && (EightOctets.get(octets, i) & EightOctets.HIGH_BITS) == 0) {
      i += Long.BYTES;
    }
    while (i < to && octets[i] >= 0) {
      i++;
    }
    return i;
  }

  /** The index of the first {@code wanted} octet in {@code [from, to)}, or else {@code to}. */
  public static int indexOf(char wanted, byte[] octets, int from, int to) {
    return indexOfEither(wanted, wanted, octets, from, to);
  }

  /** The same for the first of two octets. */
  public static int indexOfEither(char one, char other, byte[] octets, int from, int to) {
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long word = EightOctets.get(octets, i);
      long fits = flagFirst(one, word) | flagFirst(other, word);
      if (fits != 0) {
        return i + EightOctets.countBeforeHighBit(fits);
      }
    }
    while (i < to && octets[i] != one && octets[i] != other) {
      i++;
    }
    return i;
  }

  /**
   * Subtracting one turns on the high bit of the first octet that is zero, and of none before it.
   */
  private static long flagFirst(char wanted, long word) {
    long misfit = word ^ (wanted * EightOctets.LOW_BITS);
    return (misfit - EightOctets.LOW_BITS) & ~misfit & EightOctets.HIGH_BITS;
  }

  /** The octets in upper case if there are eight or more and all are ASCII; otherwise null. */
  public static byte @Nullable [] toUpperCaseIfAscii(byte[] octets) {
    int last = octets.length - Long.BYTES;
    for (int i = 0; i < last; i += Long.BYTES) {
      if ((EightOctets.get(octets, i) & EightOctets.HIGH_BITS) != 0) {
        return null;
      }
    }
    // Keep this test after the loop. Placed before it, OpenJDK 17's optimized code has let a short
    // array through.
    if (octets.length < Long.BYTES) {
      return null;
    }
    long lastWord = EightOctets.get(octets, last);
    if ((lastWord & EightOctets.HIGH_BITS) != 0) {
      return null;
    }
    byte[] upper = new byte[octets.length];
    for (int i = 0; i < last; i += Long.BYTES) {
      EightOctets.put(upper, i, flipCase(EightOctets.get(octets, i), TO_UPPER));
    }
    EightOctets.put(upper, last, flipCase(lastWord, TO_UPPER));
    return upper;
  }
}
