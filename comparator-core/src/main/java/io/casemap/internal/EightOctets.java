package io.casemap.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight octets at a time, as a long with the first octet lowest. */
public final class EightOctets {
  public static final long LOW_BITS = 0x0101010101010101L;
  public static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private EightOctets() {}

  public static int getFour(byte[] octets, int index) {
    return (int) INTS.get(octets, index);
  }

  public static long get(byte[] octets, int index) {
    return (long) LONGS.get(octets, index);
  }

  /** Like {@link #get}, with zeros in place of the octets from {@code end} on. */
  public static long getBefore(byte[] octets, int index, int end) {
    if (index <= end - Long.BYTES) {
      return get(octets, index);
    }
    if (end >= Long.BYTES) {
      return get(octets, end - Long.BYTES) >>> (Byte.SIZE * (index + Long.BYTES - end));
    }
    long word = 0;
    for (int i = end - 1; i >= index; i--) {
      word = word << Byte.SIZE | (octets[i] & 0xFF);
    }
    return word;
  }

  public static void put(byte[] octets, int index, long word) {
    LONGS.set(octets, index, word);
  }

  /** How many octets come before the first whose high bit is set; eight if there is none. */
  public static int countBeforeHighBit(long word) {
    return Long.numberOfTrailingZeros(word & HIGH_BITS) >>> 3;
  }
}
