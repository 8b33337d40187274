package io.casemap.internal.keys;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;

/** i;octet. */
public class PlainOctets implements Preparation {
  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int end = Utf8.endOfValid(utf8, from, to);
    out.append(utf8, from, end);
    return end;
  }
}
