package io.casemap.internal.charset;

/** The alphabet of RFC 2045 section 6.8, which UTF-7 shares. */
public final class Base64Alphabet {
  private static final byte[] VALUES = new byte[256];

  static {
    String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int octet = 0; octet < VALUES.length; octet++) {
      VALUES[octet] = (byte) alphabet.indexOf(octet);
    }
  }

  private Base64Alphabet() {}

  /** The six bits that an octet stands for, or -1. */
  public static int valueOf(int octet) {
    return VALUES[octet & 0xFF];
  }
}
