package io.casemap.internal.charset;

/** HZ-GB-2312 (RFC 1843): GB 2312 in seven bits, between "~{" and "~}". */
final class HzDecoder implements OctetDecoder {
  private boolean chinese;
  private int lead;

  @Override
  public boolean accept(int octet, StringBuilder out) {
    int first = lead;
    lead = 0;
    if (first == '~') {
      return escape(octet, out);
    }
    if (first != 0) {
      return DoubleOctetTable.Chinese.GB_2312.append(first, octet, out);
    }
    if (octet == '~' || (chinese && octet > ' ')) {
      lead = octet;
    } else {
      out.append((char) octet);
    }
    return octet < 0x80;
  }

  private boolean escape(int octet, StringBuilder out) {
    switch (octet) {
      case '{', '}' -> chinese = octet == '{';
      case '~' -> out.append('~');
      // "~" before a line end joins two lines.
      case '\r' -> lead = '~';
      default -> {
        return octet == '\n';
      }
    }
    return true;
  }

  @Override
  public boolean finish(StringBuilder out) {
    return lead == 0;
  }
}
