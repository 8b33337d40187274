package io.casemap.internal.keys;

import io.casemap.internal.Utf8;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * i;ascii-numeric. A number's key is its count of significant digits, in four big-endian octets,
 * and then those digits. The key of anything else, which counts as infinity, is the octet FF.
 */
public final class AsciiNumeric extends PlainOctets {
  @Override
  public byte @Nullable [] prepare(byte[] utf8) {
    return Utf8.isValid(utf8) ? prepareUnconverted(utf8) : null;
  }

  @Override
  public byte[] prepareUnconverted(byte[] octets) {
    int end = 0;
    while (end < octets.length && octets[end] >= '0' && octets[end] <= '9') {
      end++;
    }
    if (end == 0) {
      return new byte[] {(byte) 0xFF};
    }
    int start = 0;
    while (start < end && octets[start] == '0') {
      start++;
    }
    int digits = end - start;
    return ByteBuffer.allocate(Integer.BYTES + digits)
        .putInt(digits)
        .put(octets, start, digits)
        .array();
  }

  @Override
  public boolean supportsSubstring() {
    return false;
  }
}
