package io.casemap.mail.internal.reading;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes to several streams, and closes them in their order. */
final class Tee extends OutputStream {
  private final List<OutputStream> streams;

  Tee(List<OutputStream> streams) {
    this.streams = streams;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet});
  }

  @Override
  public void write(byte[] octets, int offset, int length) throws IOException {
    for (OutputStream stream : streams) {
      stream.write(octets, offset, length);
    }
  }

  @Override
  public void close() throws IOException {
    for (OutputStream stream : streams) {
      stream.close();
    }
  }
}
