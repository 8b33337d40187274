package io.casemap.mail.internal.transfer;

import io.casemap.internal.OctetBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** A stream seen through a {@link ChunkDecoder}. */
public final class DecodedStream extends InputStream {
  private static final int CHUNK = 2048;

  private final InputStream in;
  private final ChunkDecoder decoder;
  private final byte[] chunk = new byte[CHUNK];
  private final OctetBuffer decoded = new OctetBuffer(0);
  private int unused;
  private int position;
  private boolean ended;

  public DecodedStream(InputStream in, ChunkDecoder decoder) {
    this.in = in;
    this.decoder = decoder;
  }

  /** Removes a Content-Transfer-Encoding. One that we do not know is left in place. */
  public static InputStream of(InputStream in, String transferEncoding) {
    String name = transferEncoding.toLowerCase(Locale.ROOT);
    if (name.contains("base64")) {
      return new DecodedStream(in, new Base64Decoder());
    }
    // uuencode, x-uuencode, uue, x-uue, and uuencoded.
    if (name.contains("uue")) {
      return new DecodedStream(in, new UuDecoder());
    }
    return name.contains("quoted-printable")
        ? new DecodedStream(in, new QuotedPrintableDecoder())
        : in;
  }

  @Override
  public int read() throws IOException {
    return fill() ? decoded.array()[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0 || !fill()) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, decoded.length() - position);
    System.arraycopy(decoded.array(), position, into, offset, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (position == decoded.length() && !ended) {
      position = 0;
      decoded.setLength(0);
      int end = unused + in.readNBytes(chunk, unused, CHUNK - unused);
      ended = end < CHUNK;
      int used = decoder.decode(chunk, end, ended, decoded);
      unused = end - used;
      System.arraycopy(chunk, used, chunk, 0, unused);
    }
    return position < decoded.length();
  }
}
