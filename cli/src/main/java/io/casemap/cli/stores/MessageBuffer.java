package io.casemap.cli.stores;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects one message, unless it is too large to hold. */
final class MessageBuffer {
  /** Leaves room for the buffer as it grows, its copy, and the search. */
  static final int LIMIT = (int) Math.min(Runtime.getRuntime().maxMemory() / 5, 1 << 30);

  private static final byte[] CRLF = {'\r', '\n'};

  private byte[] octets = new byte[1 << 12];
  private long length;

  void append(byte[] from, int offset, int count) {
    long needed = length + count;
    if (needed <= LIMIT) {
      if (needed > octets.length) {
        octets = Arrays.copyOf(octets, (int) Math.min(LIMIT, 2 * needed));
      }
      System.arraycopy(from, offset, octets, (int) length, count);
    }
    length = needed;
  }

  /** Empties it for the next message. It keeps its array, unless that has grown large. */
  MessageBuffer cleared() {
    length = 0;
    octets = octets.length > 1 << 20 ? new byte[1 << 12] : octets;
    return this;
  }

  void endLine() {
    if (length + CRLF.length <= octets.length) {
      octets[(int) length++] = '\r';
      octets[(int) length++] = '\n';
    } else {
      append(CRLF, 0, CRLF.length);
    }
  }

  void dropEmptyLine() {
    length -= CRLF.length;
  }

  /** Null if the message is past the limit. */
  byte @Nullable [] toArray() {
    return length + CRLF.length > LIMIT ? null : Arrays.copyOf(octets, (int) length);
  }
}
