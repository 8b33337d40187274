package io.casemap.internal.charset;

import io.casemap.internal.OctetBuffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;

/**
 * Gives U+FFFD for each invalid sequence. The JDK's own replacement lets a stray lead octet swallow
 * the ASCII after it, and with that the first letter of a word, or the "<" of a tag.
 */
final class ReplacingDecoder implements OctetDecoder {
  private static final char REPLACEMENT = '\uFFFD';

  private final CharsetDecoder decoder;
  private final boolean stateless;
  private final ByteBuffer undecoded = ByteBuffer.allocate(16);
  private final CharBuffer decoded = CharBuffer.allocate(256);

  /** In a stateless charset, the octets since the last character. */
  private final OctetBuffer sequence = new OctetBuffer(4);

  private char highSurrogate;

  /** {@code stateless} says that the charset has no escapes, shifts or byte-order mark. */
  ReplacingDecoder(Charset charset, boolean stateless) {
    this.decoder = charset.newDecoder();
    this.stateless = stateless;
  }

  @Override
  public boolean accept(int octet, StringBuilder out) {
    if (stateless) {
      acceptStateless(octet, out);
    } else if (!acceptStateful(octet, out)) {
      emit(REPLACEMENT, out);
      // A space or a control ends the damage, so it is read again. Any other ASCII octet may be
      // half of a character in this charset.
      if (octet <= ' ') {
        acceptStateful(octet, out);
      }
    }
    return true;
  }

  private void acceptStateless(int octet, StringBuilder out) {
    sequence.append(octet);
    CoderResult result = decoder.decode(undecoded.put((byte) octet).flip(), decoded, false);
    int consumed = sequence.length() - undecoded.remaining();
    undecoded.compact();
    if (result.isError()) {
      replaceSequence(consumed + result.length(), out);
    } else if (decoded.position() > 0) {
      sequence.setLength(0);
      drain(out);
    }
  }

  /**
   * Writes one U+FFFD for the first {@code invalid} octets, and decodes the others again. An ASCII
   * octet after the first ends the invalid sequence early.
   */
  private void replaceSequence(int invalid, StringBuilder out) {
    byte[] octets = sequence.toArray();
    sequence.setLength(0);
    undecoded.clear();
    decoded.clear();
    decoder.reset();
    emit(REPLACEMENT, out);
    int rest = 1;
    while (rest < Math.min(invalid, octets.length) && octets[rest] < 0) {
      rest++;
    }
    for (byte octet : Arrays.copyOfRange(octets, rest, octets.length)) {
      acceptStateless(octet & 0xFF, out);
    }
  }

  private boolean acceptStateful(int octet, StringBuilder out) {
    CoderResult result = decoder.decode(undecoded.put((byte) octet).flip(), decoded, false);
    if (result.isError()) {
      undecoded.clear();
    } else {
      undecoded.compact();
    }
    drain(out);
    return !result.isError();
  }

  @Override
  public boolean finish(StringBuilder out) {
    while (sequence.length() > 0) {
      replaceSequence(sequence.length(), out);
    }
    boolean cut = undecoded.position() > 0;
    decoder.decode(undecoded.clear().flip(), decoded, true);
    if (decoder.flush(decoded).isError()) {
      cut = true;
      decoder.flush(decoded); // The characters before the fault are still to come.
    }
    drain(out);
    if (cut || highSurrogate != 0) {
      emit(REPLACEMENT, out);
    }
    return true;
  }

  private void drain(StringBuilder out) {
    for (int i = 0; i < decoded.position(); i++) {
      emit(decoded.get(i), out);
    }
    decoded.clear();
  }

  /** Appends a char, or U+FFFD for a lone surrogate, which UTF-7 and UTF-16 let through. */
  private void emit(char c, StringBuilder out) {
    boolean paired = highSurrogate != 0 && Character.isLowSurrogate(c);
    if (highSurrogate != 0 && c != REPLACEMENT) {
      out.append(paired ? highSurrogate : REPLACEMENT);
    }
    highSurrogate = Character.isHighSurrogate(c) ? c : 0;
    if (highSurrogate == 0) {
      out.append(Character.isLowSurrogate(c) && !paired ? REPLACEMENT : c);
    }
  }
}
