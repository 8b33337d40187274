package io.casemap.internal.keys;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;

/** i;ascii-casemap. RFC 4790 defines it on any octets, so it also maps unconverted text. */
public final class AsciiCasemap extends PlainOctets {
  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int start = out.length();
    int end = super.append(utf8, from, to, out);
    toUpperCase(out.array(), start, out.length());
    return end;
  }

  @Override
  public byte[] prepareUnconverted(byte[] octets) {
    toUpperCase(octets, 0, octets.length);
    return octets;
  }

  private static void toUpperCase(byte[] octets, int from, int to) {
    for (int i = from; i < to; i++) {
      octets[i] = (byte) Ascii.toUpperCase(octets[i]);
    }
  }
}
