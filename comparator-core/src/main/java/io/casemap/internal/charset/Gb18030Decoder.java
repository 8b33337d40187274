package io.casemap.internal.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** GB18030, plus the euro sign that Windows writes as 80 and the JDK's decoder rejects. */
final class Gb18030Decoder implements OctetDecoder {
  private final CharsetDecoder decoder = Charset.forName("GB18030").newDecoder();
  private final ByteBuffer sequence = ByteBuffer.allocate(4);
  private final CharBuffer chars = CharBuffer.allocate(2);

  @Override
  public boolean accept(int octet, StringBuilder out) {
    if (sequence.position() == 0 && octet <= 0x80) {
      out.append(octet == 0x80 ? '€' : (char) octet);
      return true;
    }
    CoderResult result = decoder.decode(sequence.put((byte) octet).flip(), chars.clear(), false);
    out.append(chars.array(), 0, chars.position());
    sequence.compact();
    return !result.isError();
  }

  @Override
  public boolean finish(StringBuilder out) {
    return sequence.position() == 0;
  }
}
