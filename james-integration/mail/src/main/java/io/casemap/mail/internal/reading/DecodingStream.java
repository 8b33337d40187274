package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.io.IOException;
import java.io.OutputStream;

/** Passes what is written to it through a decoder. Closing ends the text. */
final class DecodingStream extends OutputStream {
  private static final int CHUNK = 16 * 1024;

  private final ChunkDecoder decoder;
  private final OutputStream next;
  private final OctetBuffer chunk = new OctetBuffer(0);
  private final OctetBuffer decoded = new OctetBuffer(0);

  DecodingStream(ChunkDecoder decoder, OutputStream next) {
    this.decoder = decoder;
    this.next = next;
  }

  @Override
  public void write(int octet) throws IOException {
    chunk.append(octet);
    passIfFull();
  }

  @Override
  public void write(byte[] octets, int offset, int length) throws IOException {
    for (int from = offset; from < offset + length; from += CHUNK) {
      chunk.append(octets, from, Math.min(from + CHUNK, offset + length));
      passIfFull();
    }
  }

  private void passIfFull() throws IOException {
    if (chunk.length() >= CHUNK) {
      pass(false);
    }
  }

  private void pass(boolean last) throws IOException {
    decoded.setLength(0);
    int used = decoder.decode(chunk.array(), chunk.length(), last, decoded);
    System.arraycopy(chunk.array(), used, chunk.array(), 0, chunk.length() - used);
    chunk.setLength(chunk.length() - used);
    next.write(decoded.array(), 0, decoded.length());
  }

  @Override
  public void close() throws IOException {
    pass(true);
    next.close();
  }
}
