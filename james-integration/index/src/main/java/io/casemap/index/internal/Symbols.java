package io.casemap.index.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;

/**
 * The alphabet of the index, as UTF-8. A key's characters stand for themselves. The last 257 code
 * points stand for the end of a text, and for the octets of text that could not be converted.
 */
final class Symbols {
  static final int END = 0x10FEFF;
  private static final int FIRST_OCTET = END + 1;

  private Symbols() {}

  /** A character that collides with a reserved one becomes an end, which no query holds. */
  static void append(byte[] key, boolean converted, OctetBuffer out) {
    if (!converted) {
      for (byte octet : key) {
        out.appendCodePoint(FIRST_OCTET + (octet & 0xFF));
      }
    } else if (collides(key)) {
      new String(key, UTF_8).codePoints().forEach(c -> out.appendCodePoint(Math.min(c, END)));
    } else {
      out.append(key, 0, key.length);
    }
  }

  static boolean collides(byte[] key) {
    for (int i = 0; i < key.length; i++) {
      if (key[i] == (byte) 0xF4 && Utf8.codePointAt(key, i, key.length) >= END) {
        return true;
      }
    }
    return false;
  }
}
