package io.casemap.internal;

import java.util.Arrays;

/** A growing array of octets that hot loops may write to directly. */
public final class OctetBuffer {
  private static final int SCRATCH_SIZE = 8192;
  private static final ThreadLocal<byte[]> SCRATCH =
      ThreadLocal.withInitial(() -> new byte[SCRATCH_SIZE]);

  private byte[] array;
  private int length;

  public OctetBuffer(int capacity) {
    this(new byte[capacity]);
  }

  private OctetBuffer(byte[] array) {
    this.array = array;
  }

  /** A buffer that may share the thread's scratch array, so it is good until the next one. */
  static OctetBuffer temporary(int expectedLength) {
    return expectedLength < SCRATCH_SIZE
        ? new OctetBuffer(SCRATCH.get())
        : new OctetBuffer(Math.max(expectedLength, expectedLength + expectedLength / 4));
  }

  public byte[] array() {
    return array;
  }

  public int length() {
    return length;
  }

  public void setLength(int length) {
    this.length = length;
  }

  /** Returns the array, with room for at least {@code count} more octets. */
  public byte[] reserve(int count) {
    if (array.length - length < count) {
      array = Arrays.copyOf(array, Math.max(Math.addExact(length, count), 2 * array.length));
    }
    return array;
  }

  public void append(int octet) {
    reserve(1)[length++] = (byte) octet;
  }

  public void append(byte[] octets, int from, int to) {
    System.arraycopy(octets, from, reserve(to - from), length, to - from);
    length += to - from;
  }

  /** Appends UTF-8; a surrogate gets its three WTF-8 octets. */
  public void appendCodePoint(int codePoint) {
    Words.put(reserve(Long.BYTES), length, Utf8.asWord(codePoint));
    length += Utf8.length(codePoint);
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, length);
  }
}
