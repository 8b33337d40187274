package io.casemap.internal.charset;

/** UTF-7 (RFC 2152). A lone surrogate passes through, for the caller to reject. */
final class Utf7Decoder implements OctetDecoder {
  private boolean shifted;
  private boolean justShifted;
  private int bits;
  private int bitCount;

  @Override
  public boolean accept(int octet, StringBuilder out) {
    if (!shifted) {
      shifted = octet == '+';
      justShifted = shifted;
      if (!shifted) {
        out.append((char) octet);
      }
      return octet < 0x80;
    }
    int sextet = Base64Alphabet.valueOf(octet);
    if (sextet >= 0) {
      justShifted = false;
      bits = bits << 6 | sextet;
      bitCount += 6;
      if (bitCount >= Character.SIZE) {
        bitCount -= Character.SIZE;
        out.append((char) (bits >>> bitCount));
        bits &= (1 << bitCount) - 1;
      }
      return true;
    }
    if (justShifted && octet == '-') {
      out.append('+');
      justShifted = false;
    }
    return finish(out) && (octet == '-' || accept(octet, out));
  }

  @Override
  public boolean finish(StringBuilder out) {
    boolean onlyPaddingLeft = !justShifted && bitCount < 6 && bits == 0;
    shifted = false;
    bitCount = 0;
    return onlyPaddingLeft;
  }
}
