package io.casemap.internal.keys;

import io.casemap.internal.CodePointTable;
import io.casemap.internal.EightOctets;
import io.casemap.internal.Hangul;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.TableFile;
import io.casemap.internal.Utf8;
import java.util.Arrays;
import java.util.BitSet;

/** RFC 5051 step 2, worked out for every code point and held as UTF-8. Loaded on first use. */
public final class CasemapTable {
  /** The room that {@link #write} needs: the longest mapping, U+FDFA's, rounded up to words. */
  public static final int ROOM = 40;

  public static final String UNICODE_VERSION;
  public static final BitSet MARKS;

  /** Zero where nothing changes; otherwise the mapping's offset in POOL << 8 | its length. */
  private static final CodePointTable ENTRIES = new CodePointTable();

  private static final byte[] POOL;

  static final CharKeys CHARS;

  /** The two arrays of CHARS, in static final fields so that the JIT treats them as constants. */
  private static final long[] HEADS;

  private static final char[] TAILS;

  static {
    TableFile file = new TableFile("casemap.txt");
    UNICODE_VERSION = file.lines("version").get(0);
    MARKS = file.set("marks");
    OctetBuffer pool = new OctetBuffer(1 << 17);
    file.forEach("casemap", (mapping, codePoint) -> add(codePoint, mapping, pool));
    for (int syllable = Hangul.FIRST_SYLLABLE; syllable <= Hangul.LAST_SYLLABLE; syllable++) {
      add(syllable, new int[] {syllable}, pool);
    }
    POOL = pool.toArray();

    byte[] mapping = new byte[ROOM];
    CHARS = new CharKeys(c -> Arrays.copyOf(mapping, write(c, mapping, 0)));
    HEADS = CHARS.heads;
    TAILS = CHARS.tails;
  }

  private CasemapTable() {}

  private static void add(int codePoint, int[] mapping, OctetBuffer pool) {
    int offset = pool.length();
    for (int part : mapping) {
      Hangul.decompose(part, pool::appendCodePoint);
    }
    ENTRIES.set(codePoint, offset << 8 | (pool.length() - offset));
  }

  /** Writes the mapping of a code point and returns its end. May scribble on the rest of ROOM. */
  public static int write(int codePoint, byte[] out, int at) {
    int entry = ENTRIES.get(codePoint);
    if (entry == 0) {
      EightOctets.put(out, at, Utf8.asWord(codePoint));
      return at + Utf8.length(codePoint);
    }
    System.arraycopy(POOL, entry >>> 8, out, at, entry & 0xFF);
    return at + (entry & 0xFF);
  }

  /** The first eight octets of a char's mapping, if its {@link #tail} is not zero. */
  static long head(char c) {
    return HEADS[c];
  }

  /** See {@link CharKeys#tails}. */
  static int tail(char c) {
    return TAILS[c];
  }

  public static boolean isUnchanged(int codePoint) {
    return ENTRIES.get(codePoint) == 0;
  }

  /** No code point from this one on is changed. */
  public static int endOfChanges() {
    return ENTRIES.end();
  }

  static int length(int codePoint) {
    int entry = ENTRIES.get(codePoint);
    return entry != 0 ? entry & 0xFF : Utf8.length(codePoint);
  }

  /** One octet of a code point's mapping, unsigned. */
  static int octet(int codePoint, int index) {
    int entry = ENTRIES.get(codePoint);
    return entry != 0 ? POOL[(entry >>> 8) + index] & 0xFF : Utf8.octet(codePoint, index);
  }
}
