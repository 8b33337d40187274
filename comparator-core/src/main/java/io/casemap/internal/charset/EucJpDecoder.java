package io.casemap.internal.charset;

/** EUC-JP with the vendor characters, such as ①, that the JDK's decoder rejects. */
final class EucJpDecoder implements OctetDecoder {
  private static final int KATAKANA = 0x8E;
  private static final int SUPPLEMENT = 0x8F;

  private int lead;
  private boolean inSupplement;

  @Override
  public boolean accept(int octet, StringBuilder out) {
    int first = lead;
    lead = 0;
    if (first == 0) {
      if (octet < 0x80) {
        out.append((char) octet);
      } else {
        lead = octet;
      }
      return true;
    }
    if (first == SUPPLEMENT && !inSupplement) {
      inSupplement = true;
      lead = octet;
      return octet > 0xA0;
    }
    if (first == KATAKANA) {
      return DoubleOctetTable.Japanese.appendKatakana(octet - 0x80, out);
    }
    DoubleOctetTable table =
        inSupplement ? DoubleOctetTable.Japanese.JIS_X_0212 : DoubleOctetTable.Japanese.JIS_X_0208;
    inSupplement = false;
    return table.append(first - 0x80, octet - 0x80, out);
  }

  @Override
  public boolean finish(StringBuilder out) {
    return lead == 0;
  }
}
