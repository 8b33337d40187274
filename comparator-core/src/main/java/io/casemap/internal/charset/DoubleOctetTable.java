package io.casemap.internal.charset;

import java.nio.charset.Charset;
import java.util.function.IntFunction;

/** A 94 by 94 character set, read once out of one of the JDK's charsets. */
final class DoubleOctetTable {
  private static final int SIZE = 94;
  private static final int FIRST = 0x21;

  private final char[] cells = new char[SIZE * SIZE];

  /** {@code encoding} gives the octets that stand for each cell, numbered from zero. */
  private DoubleOctetTable(String charsetName, IntFunction<byte[]> encoding) {
    Charset charset = Charset.forName(charsetName);
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = new String(encoding.apply(cell), charset).charAt(0);
    }
  }

  /** Appends the character for two 7-bit octets. Returns false if there is none. */
  boolean append(int first, int second, StringBuilder out) {
    int row = first - FIRST;
    int column = second - FIRST;
    return row >= 0
        && row < SIZE
        && column >= 0
        && column < SIZE
        && OctetDecoder.appendIfMapped(cells[row * SIZE + column], out);
  }

  private static byte[] euc(int cell) {
    return new byte[] {(byte) (0xA1 + cell / SIZE), (byte) (0xA1 + cell % SIZE)};
  }

  private static byte[] shiftJis(int cell) {
    int lead = cell / (2 * SIZE);
    int trail = cell % (2 * SIZE);
    return new byte[] {
      (byte) (lead + (lead < 0x1F ? 0x81 : 0xC1)), (byte) (trail + (trail < 0x3F ? 0x40 : 0x41))
    };
  }

  /** Loaded on first use. */
  static final class Japanese {
    /** With the NEC and IBM rows, which only the JDK's Windows charset has. */
    static final DoubleOctetTable JIS_X_0208 =
        new DoubleOctetTable("windows-31j", DoubleOctetTable::shiftJis);

    static final DoubleOctetTable JIS_X_0212 =
        new DoubleOctetTable(
            "EUC-JP", cell -> new byte[] {(byte) 0x8F, euc(cell)[0], euc(cell)[1]});

    private Japanese() {}

    /** Appends the half-width katakana for a 7-bit octet. Returns false if there is none. */
    static boolean appendKatakana(int octet, StringBuilder out) {
      return octet >= FIRST
          && octet <= 0x5F
          && OctetDecoder.appendIfMapped((char) (0xFF61 + octet - FIRST), out);
    }
  }

  /** Loaded on first use. */
  static final class Chinese {
    static final DoubleOctetTable GB_2312 = new DoubleOctetTable("GB18030", DoubleOctetTable::euc);

    private Chinese() {}
  }
}
