package io.casemap.mail.internal.transfer;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Octets that were read ahead, then the rest. Unlike SequenceInputStream, it closes nothing. */
public final class ResumedStream extends InputStream {
  private final InputStream ahead;
  private final InputStream rest;

  public ResumedStream(byte[] octets, int from, int to, InputStream rest) {
    this(new ByteArrayInputStream(octets, from, to - from), rest);
  }

  /** All of {@code ahead} must be {@linkplain InputStream#available available}. */
  public ResumedStream(InputStream ahead, InputStream rest) {
    this.ahead = ahead;
    this.rest = rest;
  }

  @Override
  public int read() throws IOException {
    return (ahead.available() > 0 ? ahead : rest).read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : (ahead.available() > 0 ? ahead : rest).read(into, offset, length);
  }
}
