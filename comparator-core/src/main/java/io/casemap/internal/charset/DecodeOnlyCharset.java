package io.casemap.internal.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.function.Supplier;

/** Presents an {@link OctetDecoder} as a {@link Charset}. */
class DecodeOnlyCharset extends Charset {
  private final Supplier<OctetDecoder> decoders;

  DecodeOnlyCharset(String name, Supplier<OctetDecoder> decoders) {
    // The prefix keeps it unequal to the JDK's charset of the same name.
    super("x-mail-" + name, null);
    this.decoders = decoders;
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public boolean canEncode() {
    return false;
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException(name() + " can only be decoded");
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new Decoder();
  }

  private final class Decoder extends CharsetDecoder {
    private final StringBuilder pending = new StringBuilder();
    private OctetDecoder machine = decoders.get();
    private boolean finished;

    Decoder() {
      super(DecodeOnlyCharset.this, 1, 2);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      while (in.hasRemaining() && pending.length() <= out.remaining()) {
        if (!machine.accept(in.get() & 0xFF, pending)) {
          in.position(in.position() - 1);
          return CoderResult.malformedForLength(1);
        }
      }
      return drainTo(out);
    }

    @Override
    protected CoderResult implFlush(CharBuffer out) {
      if (!finished && !machine.finish(pending)) {
        return CoderResult.malformedForLength(1);
      }
      finished = true;
      return drainTo(out);
    }

    @Override
    protected void implReset() {
      machine = decoders.get();
      pending.setLength(0);
      finished = false;
    }

    private CoderResult drainTo(CharBuffer out) {
      int count = Math.min(pending.length(), out.remaining());
      out.put(pending.substring(0, count));
      pending.delete(0, count);
      return pending.isEmpty() ? CoderResult.UNDERFLOW : CoderResult.OVERFLOW;
    }
  }
}
