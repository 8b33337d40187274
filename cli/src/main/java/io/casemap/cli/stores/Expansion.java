package io.casemap.cli.stores;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.LongSupplier;

/** Refuses an archive that is built to unpack without end. One is shared by all its layers. */
final class Expansion {
  private static final int MOST_LAYERS = 4;

  /** Real mail shrinks to between a half and a twentieth. */
  private static final int MOST_RATIO = 100;

  private static final long FREE_OCTETS = 32L << 20;

  private final String file;
  private final LongSupplier packed;
  private long unpacked;

  /** {@code packed} gives the file's size, or for a pipe how much has been read of it. */
  Expansion(String file, LongSupplier packed) {
    this.file = file;
    this.packed = packed;
  }

  void checkLayer(int layer) {
    if (layer > MOST_LAYERS) {
      throw refusal("has archives nested more than " + MOST_LAYERS + " deep");
    }
  }

  void checkSize(long octets) {
    if (octets > FREE_OCTETS + MOST_RATIO * packed.getAsLong()) {
      throw refusal("expands past the limit of " + MOST_RATIO + " times its size");
    }
  }

  /** Counts what is read or skipped. Closing the result leaves the stream open. */
  InputStream metered(InputStream in) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        unpacked += Math.max(0, count);
        checkSize(unpacked);
        return count;
      }
    };
  }

  /** Unchecked, since it ends the whole reading and not just that of one entry. */
  private UncheckedIOException refusal(String reason) {
    return new UncheckedIOException(
        new IOException(file + ": " + reason + "; if you trust it, unpack it yourself"));
  }
}
