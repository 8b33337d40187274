package io.casemap.jakarta;

import io.casemap.mail.internal.files.Spool;
import jakarta.mail.internet.SharedInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Lets Jakarta Mail parse a message in place. Any other stream it copies into the heap. */
final class SharedOctets extends BufferedInputStream implements SharedInputStream {
  private final ByteBuffer octets;

  SharedOctets(ByteBuffer octets) {
    super(Spool.open(octets));
    this.octets = octets;
  }

  @Override
  public long getPosition() {
    try {
      return (long) octets.limit() - available();
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  @Override
  public InputStream newStream(long start, long end) {
    return new SharedOctets(
        octets.slice((int) start, (int) ((end < 0 ? octets.limit() : end) - start)));
  }
}
