package io.casemap.mail.internal.files;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Collects octets, and moves them to a temporary file if they are too many for the heap. That file
 * is mapped and deleted, so its readers have nothing to close.
 */
public final class Spool extends OutputStream {
  /**
   * From 512 MiB of heap on, no document is large enough, so a server's mail stays off the disk.
   */
  private static final long MOST_IN_HEAP = Runtime.getRuntime().maxMemory() / 15;

  /** What is not in the file yet. */
  private final ByteArrayOutputStream latest = new ByteArrayOutputStream();

  private @Nullable FileChannel file;
  private @Nullable ByteBuffer mapped;

  /** Reads a stream to its end, or until it has given more than {@code most} octets. */
  public static ByteBuffer read(InputStream in, int most) throws IOException {
    try (Spool spool = new Spool()) {
      byte[] chunk = new byte[8192];
      long size = 0;
      for (int count; size <= most && (count = in.read(chunk)) >= 0; size += count) {
        spool.write(chunk, 0, count);
      }
      return spool.octets();
    }
  }

  /** Reads the remaining octets, and leaves the buffer's position alone. */
  public static InputStream open(ByteBuffer octets) {
    ByteBuffer rest = octets.duplicate();
    return new InputStream() {
      @Override
      public int read() {
        return rest.hasRemaining() ? rest.get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        int count = Math.min(length, rest.remaining());
        rest.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
      }

      @Override
      public int available() {
        return rest.remaining();
      }
    };
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] octets, int offset, int length) throws IOException {
    latest.write(octets, offset, length);
    if (latest.size() > MOST_IN_HEAP) {
      spill();
    }
  }

  /** All that was written so far, also after {@link #close}. */
  public ByteBuffer octets() throws IOException {
    if (file != null && file.isOpen()) {
      mapped = file.map(FileChannel.MapMode.READ_ONLY, 0, spill().size());
    }
    return mapped != null ? mapped : ByteBuffer.wrap(latest.toByteArray());
  }

  private FileChannel spill() throws IOException {
    if (file == null) {
      file = FileChannel.open(Files.createTempFile("casemap", null), READ, WRITE, DELETE_ON_CLOSE);
    }
    latest.writeTo(Channels.newOutputStream(file));
    latest.reset();
    return file;
  }

  @Override
  public void close() throws IOException {
    try (FileChannel ending = file) {
      mapped = ending == null ? null : octets();
    }
  }
}
