package io.casemap.internal.charset;

import io.casemap.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts a text to UTF-8 piece by piece. Each method returns null once the text is invalid. */
public final class Transcoder {
  private final CharsetDecoder decoder;
  private final CharBuffer chars = CharBuffer.allocate(4096);
  private final StringBuilder decoded = new StringBuilder();
  private ByteBuffer undecoded = ByteBuffer.allocate(0);

  public Transcoder(Charset charset) {
    decoder = charset.newDecoder();
  }

  public byte @Nullable [] update(byte[] octets, int offset, int length) {
    undecoded =
        ByteBuffer.allocate(undecoded.remaining() + length)
            .put(undecoded)
            .put(octets, offset, length)
            .flip();
    if (!drain(() -> decoder.decode(undecoded, chars, false))) {
      return null;
    }
    int end = decoded.length();
    boolean insidePair = end > 0 && Character.isHighSurrogate(decoded.charAt(end - 1));
    return take(insidePair ? end - 1 : end);
  }

  public byte @Nullable [] finish() {
    boolean valid =
        drain(() -> decoder.decode(undecoded, chars, true)) && drain(() -> decoder.flush(chars));
    return valid ? take(decoded.length()) : null;
  }

  private boolean drain(Supplier<CoderResult> step) {
    CoderResult result;
    do {
      result = step.get();
      decoded.append(chars.array(), 0, chars.position());
      chars.clear();
    } while (result.isOverflow());
    return !result.isError();
  }

  private byte[] take(int length) {
    byte[] utf8 = Utf8.encode(decoded.substring(0, length));
    decoded.delete(0, length);
    return utf8;
  }
}
