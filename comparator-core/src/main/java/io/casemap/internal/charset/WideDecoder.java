package io.casemap.internal.charset;

import io.casemap.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * UTF-16 and UTF-32. A byte-order mark decides the order; then the label; then the first octets,
 * because RFC 2781 says that unmarked text is big-endian, and Windows sends it little-endian.
 */
final class WideDecoder implements OctetDecoder {
  private static final int SAMPLE_SIZE = 128;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final int width;
  private final @Nullable ByteOrder labelled;
  private final ByteBuffer octets = ByteBuffer.allocate(SAMPLE_SIZE);
  private boolean started;

  WideDecoder(int width, @Nullable ByteOrder labelled) {
    this.width = width;
    this.labelled = labelled;
  }

  @Override
  public boolean accept(int octet, StringBuilder out) {
    return octets.put((byte) octet).hasRemaining() || finish(out);
  }

  @Override
  public boolean finish(StringBuilder out) {
    octets.flip();
    if (!started && octets.remaining() >= width) {
      started = true;
      chooseOrder();
    }
    while (octets.remaining() >= width) {
      int unit = next(octets);
      // The caller rejects or replaces a lone surrogate, and can go on after it.
      out.appendCodePoint(isValid(unit) ? unit : Character.MIN_LOW_SURROGATE);
    }
    boolean whole = !octets.hasRemaining();
    octets.clear();
    return whole;
  }

  private void chooseOrder() {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      if (next(octets.order(order)) == BYTE_ORDER_MARK) {
        return;
      }
      octets.rewind();
    }
    boolean little = likeness(ByteOrder.LITTLE_ENDIAN) > likeness(ByteOrder.BIG_ENDIAN);
    ByteOrder likely = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    octets.order(labelled != null ? labelled : likely);
  }

  /** How much the sample looks like text: ASCII, neighbours from one block, common CJK. */
  private int likeness(ByteOrder order) {
    ByteBuffer sample = octets.duplicate().order(order);
    int score = 0;
    int previous = -1;
    while (sample.remaining() >= width) {
      int unit = next(sample);
      if (!isValid(unit)) {
        return -1;
      }
      boolean cjk = (unit >= 0x4E00 && unit <= 0x9FFF) || (unit >= 0xAC00 && unit <= 0xD7A3);
      score += (unit < 0x80 ? 3 : 0) + (unit >> 8 == previous >> 8 ? 2 : 0) + (cjk ? 1 : 0);
      previous = unit;
    }
    return score;
  }

  private int next(ByteBuffer buffer) {
    return width == Character.BYTES ? buffer.getChar() : buffer.getInt();
  }

  private boolean isValid(int unit) {
    return width == Character.BYTES
        || (Character.isValidCodePoint(unit) && !Utf8.isSurrogate(unit));
  }
}
