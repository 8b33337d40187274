package io.casemap.internal.charset;

import io.casemap.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.util.stream.IntStream;

/** Charsets for reading damaged text. */
public final class LenientCharsets {
  private LenientCharsets() {}

  /** Reads like {@code charset}, but gives U+FFFD for an invalid sequence, and so never fails. */
  public static Charset replacing(Charset charset) {
    boolean stateless = readsAtOnce(charset, 0x80);
    return new DecodeOnlyCharset(
        "replacing-" + charset.name(), () -> new ReplacingDecoder(charset, stateless));
  }

  /** Like {@link #replacing}, but fails on a text with a valid multi-octet sequence of UTF-8. */
  public static Charset unlessUtf8(Charset charset) {
    boolean stateless = readsAtOnce(charset, 0x80);
    return new DecodeOnlyCharset(
        "unless-utf-8-" + charset.name(),
        () -> new UnlessUtf8(new ReplacingDecoder(charset, stateless)));
  }

  /** Tells whether every character is one octet. */
  public static boolean isSingleOctet(Charset charset) {
    return readsAtOnce(charset, 0x100);
  }

  /** Tells whether no octet below the limit begins a longer sequence, such as an escape. */
  private static boolean readsAtOnce(Charset charset, int limit) {
    return IntStream.range(0, limit)
        .allMatch(
            octet -> {
              CharBuffer out = CharBuffer.allocate(4);
              CoderResult result =
                  charset
                      .newDecoder()
                      .decode(ByteBuffer.wrap(new byte[] {(byte) octet}), out, false);
              return result.isError() || out.position() > 0;
            });
  }

  private static final class UnlessUtf8 implements OctetDecoder {
    private final OctetDecoder decoder;

    /** The last octet that is no continuation, and those after it. */
    private final byte[] sequence = new byte[4];

    private int length;

    UnlessUtf8(OctetDecoder decoder) {
      this.decoder = decoder;
    }

    @Override
    public boolean accept(int octet, StringBuilder out) {
      length = Utf8.isContinuation((byte) octet) ? length : 0;
      if (length < sequence.length) {
        sequence[length++] = (byte) octet;
      }
      return (length == 1 || Utf8.codePointAt(sequence, 0, length) < 0x80)
          && decoder.accept(octet, out);
    }

    @Override
    public boolean finish(StringBuilder out) {
      return decoder.finish(out);
    }
  }
}
