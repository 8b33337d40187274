package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.cli.terminal.ByteOrderMarks;
import io.casemap.internal.Ascii;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** A stream that can be looked into before it is read. It waits for no more than it is asked. */
public final class Lookahead extends InputStream {
  private final InputStream in;
  private byte[] buffer;
  private int start;
  private int end;
  private long consumed;

  /** A terminal reports its end once, and would wait if it were asked again. */
  private boolean ended;

  Lookahead(InputStream in) {
    this(in, new byte[1 << 13]);
  }

  /** Takes a buffer that an earlier one has finished with. */
  public Lookahead(InputStream in, byte[] buffer) {
    this.in = in;
    this.buffer = buffer;
  }

  long position() {
    return consumed;
  }

  /** The octet so far ahead, or -1 past the end. */
  public int at(int offset) throws IOException {
    return offset < end - start || fill(offset + 1) ? buffer[start + offset] & 0xFF : -1;
  }

  /** At most so many octets from the offset on, one char for each. */
  public String peek(int offset, int length) throws IOException {
    fill(offset + length);
    int from = Math.min(offset, end - start);
    return new String(buffer, start + from, Math.min(length, end - start - from), ISO_8859_1);
  }

  /** All that can be looked at without waiting for more than one octet. */
  public String peekArrived() throws IOException {
    fill(1);
    return peek(0, end - start);
  }

  /** The mark that comes next, if any. Most text is told from one by its first octet. */
  public @Nullable ByteOrderMark byteOrderMark() throws IOException {
    return at(0) > 0 && at(0) < 0xEF
        ? null
        : ByteOrderMarks.atStartOf(peek(0, 4).getBytes(ISO_8859_1));
  }

  public boolean has(int offset, String octets) throws IOException {
    for (int i = 0; i < octets.length(); i++) {
      if (at(offset + i) != octets.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The offset of the first CR or LF from {@code from} on, or of the end; at most {@code most}. */
  public int findBreak(int from, int most) throws IOException {
    int offset = from;
    while (offset < most && at(offset) >= 0) {
      for (int held = Math.min(most, end - start); offset < held; offset++) {
        byte octet = buffer[start + offset];
        if (octet == '\n' || octet == '\r') {
          return offset;
        }
      }
    }
    return offset;
  }

  /** Passes over octets that have been looked at. */
  public void drop(int length) {
    start += length;
    consumed += length;
  }

  /** Moves octets that have been looked at into the message. */
  void moveTo(MessageBuffer message, int length) {
    message.append(buffer, start, length);
    drop(length);
  }

  /** Moves the lines that are held and end in LF or CRLF, giving each CRLF. */
  void moveWholeLinesTo(MessageBuffer message) {
    for (int lineFeed = Ascii.indexOf('\n', buffer, start, end);
        lineFeed < end;
        lineFeed = Ascii.indexOf('\n', buffer, start, end)) {
      int length = lineFeed - start;
      message.append(
          buffer, start, length > 0 && buffer[lineFeed - 1] == '\r' ? length - 1 : length);
      message.endLine();
      drop(length + 1);
    }
  }

  @Override
  public int read() throws IOException {
    int octet = at(0);
    drop(octet < 0 ? 0 : 1);
    return octet;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && at(0) < 0) {
      return -1;
    }
    int count = Math.min(length, end - start);
    System.arraycopy(buffer, start, into, offset, count);
    drop(count);
    return count;
  }

  private boolean fill(int wanted) throws IOException {
    while (end - start < wanted && !ended) {
      if (end == buffer.length) {
        int held = end - start;
        byte[] target = held > buffer.length / 2 ? new byte[Math.multiplyExact(2, held)] : buffer;
        System.arraycopy(buffer, start, target, 0, held);
        buffer = target;
        start = 0;
        end = held;
      }
      int count = in.read(buffer, end, Math.min(buffer.length - end, 1 << 16));
      ended = count < 0;
      end += Math.max(0, count);
    }
    return end - start >= wanted;
  }
}
