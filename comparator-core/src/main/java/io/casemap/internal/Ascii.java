package io.casemap.internal;

import org.jspecify.annotations.Nullable;

/** Case in ASCII alone, as protocol words and header names need it. */
public final class Ascii {
  private Ascii() {}

  public static int toUpperCase(int c) {
    return c >= 'a' && c <= 'z' ? c - 0x20 : c;
  }

  public static int toLowerCase(int c) {
    return c >= 'A' && c <= 'Z' ? c + 0x20 : c;
  }

  /** Upper-cases eight octets. Right for every octet before the first that is not ASCII. */
  static long wordToUpperCase(long word) {
    long fromA = word + (0x80 - 'a') * EightOctets.LOW_BITS;
    long pastZ = word + (0x7F - 'z') * EightOctets.LOW_BITS;
    return word ^ ((fromA & ~pastZ & EightOctets.HIGH_BITS) >>> 2);
  }

  /** The octets in upper case if there are eight or more and all are ASCII; otherwise null. */
  static byte @Nullable [] toUpperCaseIfAscii(byte[] octets) {
    int last = octets.length - Long.BYTES;
    if (last < 0) {
      return null;
    }
    for (int i = 0; i < last; i += Long.BYTES) {
      if ((EightOctets.get(octets, i) & EightOctets.HIGH_BITS) != 0) {
        return null;
      }
    }
    long lastWord = EightOctets.get(octets, last);
    if ((lastWord & EightOctets.HIGH_BITS) != 0) {
      return null;
    }
    byte[] upper = new byte[octets.length];
    for (int i = 0; i < last; i += Long.BYTES) {
      EightOctets.put(upper, i, wordToUpperCase(EightOctets.get(octets, i)));
    }
    EightOctets.put(upper, last, wordToUpperCase(lastWord));
    return upper;
  }
}
