package io.casemap.internal;

import java.util.Arrays;

/** A growing array of octets that hot loops may write to directly. */
public final class OctetBuffer {
  private static final int LARGEST_SCRATCH = 1 << 18;
  private static final ThreadLocal<byte[]> SCRATCH = ThreadLocal.withInitial(() -> new byte[0]);

  private byte[] array;
  private int length;

  public OctetBuffer(int capacity) {
    this(new byte[capacity]);
  }

  private OctetBuffer(byte[] array) {
    this.array = array;
  }

  /**
   * A buffer that may share the thread's scratch array. It is valid only until the same thread
   * calls this method again.
   */
  public static OctetBuffer temporary(long textOctets) {
    if (textOctets > LARGEST_SCRATCH) {
      return new OctetBuffer((int) Math.min(textOctets, 1 << 30));
    }
    // Korean triples its octets; the rest is what a hot loop reserves at once.
    int wanted = (int) Math.min(3 * textOctets + 8192, LARGEST_SCRATCH);
    byte[] scratch = SCRATCH.get();
    if (scratch.length < wanted) {
      scratch = new byte[Integer.highestOneBit(2 * wanted - 1)];
      SCRATCH.set(scratch);
    }
    return new OctetBuffer(scratch);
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
    EightOctets.put(reserve(Long.BYTES), length, Utf8.asWord(codePoint));
    length += Utf8.length(codePoint);
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, length);
  }
}
