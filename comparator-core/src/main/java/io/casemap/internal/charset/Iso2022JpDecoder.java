package io.casemap.internal.charset;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** ISO-2022-JP (RFC 1468) with JIS X 0212, and the katakana and vendor characters of Windows. */
final class Iso2022JpDecoder implements OctetDecoder {
  private static final int ESCAPE = 0x1B;
  private static final int SHIFT_OUT = 0x0E;
  private static final int SHIFT_IN = 0x0F;

  private enum Mode {
    ASCII,
    ROMAN,
    KATAKANA,
    JIS_X_0208,
    JIS_X_0212
  }

  private static final Map<String, Mode> ESCAPES =
      Map.of(
          "(B", Mode.ASCII,
          "(J", Mode.ROMAN,
          "(I", Mode.KATAKANA,
          "$@", Mode.JIS_X_0208,
          "$B", Mode.JIS_X_0208,
          "$(B", Mode.JIS_X_0208,
          "$(D", Mode.JIS_X_0212);

  private Mode mode = Mode.ASCII;
  private boolean shifted;
  private @Nullable String escape;
  private int lead;

  @Override
  public boolean accept(int octet, StringBuilder out) {
    if (escape != null) {
      return continueEscape(escape + (char) octet);
    }
    if (lead != 0) {
      DoubleOctetTable table =
          mode == Mode.JIS_X_0208
              ? DoubleOctetTable.Japanese.JIS_X_0208
              : DoubleOctetTable.Japanese.JIS_X_0212;
      int first = lead;
      lead = 0;
      return table.append(first, octet, out);
    }
    if (octet == ESCAPE) {
      escape = "";
    } else if (octet == SHIFT_OUT || octet == SHIFT_IN) {
      shifted = octet == SHIFT_OUT;
    } else if (octet >= 0x80) {
      return DoubleOctetTable.Japanese.appendKatakana(octet - 0x80, out);
    } else if (octet <= ' ') {
      out.append((char) octet);
    } else if (shifted || mode == Mode.KATAKANA) {
      return DoubleOctetTable.Japanese.appendKatakana(octet, out);
    } else if (mode == Mode.ROMAN) {
      out.append(octet == '\\' ? '¥' : octet == '~' ? '‾' : (char) octet);
    } else if (mode == Mode.ASCII) {
      out.append((char) octet);
    } else {
      lead = octet;
    }
    return true;
  }

  private boolean continueEscape(String sequence) {
    Mode selected = ESCAPES.get(sequence);
    if (selected == null) {
      escape = sequence.length() < 3 ? sequence : null;
      return escape != null;
    }
    mode = selected;
    escape = null;
    return true;
  }

  @Override
  public boolean finish(StringBuilder out) {
    return lead == 0 && escape == null;
  }
}
