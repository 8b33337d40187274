package io.casemap.internal;

import java.util.Arrays;
import java.util.BitSet;

/** RFC 5051 step 2, worked out for every code point and held as UTF-8. Loaded on first use. */
final class CasemapTable {
  /** The room that {@link #write} needs: the longest mapping, U+FDFA's, rounded up to words. */
  static final int ROOM = 40;

  static final String UNICODE_VERSION;
  static final BitSet MARKS;

  /** Zero where nothing changes; otherwise the mapping's offset in POOL << 8 | its length. */
  private static final CodePointTable ENTRIES = new CodePointTable();

  private static final byte[] POOL;

  /** Below U+0800, the mapping itself in the low seven octets and its length in the highest. */
  private static final long[] SHORT_MAPPINGS = new long[0x800];

  static {
    TableFile file = new TableFile("casemap.txt");
    UNICODE_VERSION = file.lines("version").get(0);
    MARKS = file.set("marks");
    OctetBuffer pool = new OctetBuffer(1 << 17);
    file.forEach("casemap", (mapping, codePoint) -> add(codePoint, mapping, pool));
    for (int syllable = Hangul.FIRST_SYLLABLE; syllable <= Hangul.LAST_SYLLABLE; syllable++) {
      add(syllable, new int[] {syllable}, pool);
    }
    POOL = Arrays.copyOf(pool.array(), pool.length() + ROOM);

    byte[] mapping = new byte[ROOM];
    for (int codePoint = 0; codePoint < SHORT_MAPPINGS.length; codePoint++) {
      int length = write(codePoint, mapping, 0);
      SHORT_MAPPINGS[codePoint] = Words.getBefore(mapping, 0, length) | (long) length << 56;
    }
  }

  private CasemapTable() {}

  private static void add(int codePoint, int[] mapping, OctetBuffer pool) {
    int offset = pool.length();
    for (int part : mapping) {
      Hangul.decompose(part, pool::appendCodePoint);
    }
    ENTRIES.set(codePoint, offset << 8 | (pool.length() - offset));
  }

  static int entry(int codePoint) {
    return ENTRIES.get(codePoint);
  }

  /** Writes the mapping of a code point and returns its end. May scribble on the rest of ROOM. */
  static int write(int codePoint, byte[] out, int at) {
    int entry = entry(codePoint);
    if (entry != 0) {
      return writeEntry(entry, out, at);
    }
    Words.put(out, at, Utf8.asWord(codePoint));
    return at + Utf8.length(codePoint);
  }

  /** {@link #write} for a code point whose entry is not zero. */
  static int writeEntry(int entry, byte[] out, int at) {
    int offset = entry >>> 8;
    int length = entry & 0xFF;
    // Two words hold a Hangul syllable of either length, so that takes no branch.
    Words.put(out, at, Words.get(POOL, offset));
    Words.put(out, at + Long.BYTES, Words.get(POOL, offset + Long.BYTES));
    if (length > 2 * Long.BYTES) {
      System.arraycopy(POOL, offset, out, at, length);
    }
    return at + length;
  }

  /** {@link #write} for a code point below U+0800. */
  static int writeShort(int codePoint, byte[] out, int at) {
    long mapping = SHORT_MAPPINGS[codePoint];
    Words.put(out, at, mapping);
    return at + (int) (mapping >>> 56);
  }

  /** The mapping of a code point below U+0800 as a number, equal for equal mappings. */
  static long shortMapping(int codePoint) {
    return SHORT_MAPPINGS[codePoint];
  }

  static int length(int codePoint) {
    int entry = entry(codePoint);
    return entry != 0 ? entry & 0xFF : Utf8.length(codePoint);
  }

  /** One octet of a code point's mapping, unsigned. */
  static int octet(int codePoint, int index) {
    int entry = entry(codePoint);
    return entry != 0 ? POOL[(entry >>> 8) + index] & 0xFF : Utf8.octet(codePoint, index);
  }
}
