package io.casemap.internal.casing;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.CharKeys;
import io.casemap.internal.keys.CharacterUnit;
import io.casemap.internal.keys.Preparation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A collation that is defined by a chain of filters, and answered from a table. The chain fills the
 * table, and afterwards sees only letters with separate marks, rare characters, and the ends of a
 * stream's pieces.
 */
abstract class TabledPreparation implements Preparation {
  /** Marks can only be ordered once their run ends, so a stream's memory needs this bound. */
  private static final int LONGEST_RUN_IN_A_STREAM = 1 << 20;

  /** Filling the table costs about as much as this much text, which a short program never has. */
  private static final int TEXT_BEFORE_TABLE = 1 << 16;

  /** Threads may race for these two: the table is immutable, and the count need not be exact. */
  private @Nullable CharKeys table;

  private long textSoFar;

  /**
   * The keys of recent letters with their marks, by a hash. Threads may race, since each is
   * immutable.
   */
  private final @Nullable Cluster[] clusters = new Cluster[1024];

  /** {@code octets} packs a count and then up to seven octets of UTF-8, the last one lowest. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cluster(long octets, byte[] key) {}

  /** A new chain, which orders a longer run of marks in pieces. */
  abstract Preparation chain(int longestRun);

  /** Tells whether a mark with an empty key also leaves the key of its letter as it is. */
  abstract boolean isInert(int mark);

  @Override
  public final Preparation forStream() {
    Preparation chain = chain(LONGEST_RUN_IN_A_STREAM);
    return new Preparation() {
      /** The chain takes the two ends of a piece, where a letter and its marks may be parted. */
      @Override
      public int append(byte[] utf8, int from, int to, OctetBuffer out) {
        int firstCut = TabledPreparation.this.nextCut(utf8, from, to);
        int lastCut = TabledPreparation.this.lastCut(utf8, firstCut, to - 1, to);
        if (lastCut == firstCut) {
          return chain.append(utf8, from, to, out);
        }
        int end = appendAll(chain, utf8, from, firstCut, out);
        if (end == firstCut) {
          end = TabledPreparation.this.append(utf8, firstCut, lastCut, out);
        }
        return end < lastCut ? end : chain.append(utf8, lastCut, to, out);
      }

      @Override
      public void finish(OctetBuffer out) {
        chain.finish(out);
      }
    };
  }

  @Override
  public final CharacterUnit characterUnit() {
    return CharacterUnit.BASE_WITH_MARKS;
  }

  @Override
  public final byte @Nullable [] prepare(String text) {
    OctetBuffer out = OctetBuffer.temporary(2L * text.length());
    return append(text, 0, text.length(), out) ? out.toArray() : null;
  }

  @Override
  public final boolean append(String text, int from, int to, OctetBuffer out) {
    int start = out.length();
    CharKeys keys = table;
    if (keys != null && keys.append(text, from, to, out) == to) {
      return true;
    }
    out.setLength(start);
    return Preparation.super.append(text, from, to, out);
  }

  @Override
  public final int append(byte[] utf8, int from, int to, OctetBuffer out) {
    CharKeys keys = tableIfItPays(to - from);
    if (keys == null) {
      return appendAll(chain(Integer.MAX_VALUE), utf8, from, to, out);
    }
    Preparation chain = null;
    int i = from;
    while (true) {
      int cut = i;
      int start = keys.append(utf8, cut, to, out);
      if (start == to || Utf8.codePointAt(utf8, start, to) < 0) {
        return start;
      }
      i = nextCut(utf8, start + 1, to);
      // A mark may change its letter, so take back what the table gave for that.
      while (start > cut && !canCutBefore(Utf8.codePointAt(utf8, start, to))) {
        start = Utf8.startOfCharacterAt(utf8, start - 1);
        out.setLength(out.length() - keys.length((char) Utf8.codePointAt(utf8, start, to)));
      }
      long octets = i - start < Long.BYTES ? i - start : 0;
      for (int at = start; at < i && octets != 0; at++) {
        octets = (octets << Byte.SIZE) | (utf8[at] & 0xFF);
      }
      int slot = (int) ((octets * 0x9E3779B97F4A7C15L) >>> 54);
      Cluster known = clusters[slot];
      if (known != null && known.octets == octets) {
        out.append(known.key, 0, known.key.length);
        continue;
      }
      chain = chain != null ? chain : chain(Integer.MAX_VALUE);
      int keyStart = out.length();
      int end = appendAll(chain, utf8, start, i, out);
      if (end < i) {
        return end;
      }
      if (octets != 0) {
        clusters[slot] =
            new Cluster(octets, Arrays.copyOfRange(out.array(), keyStart, out.length()));
      }
    }
  }

  private static int appendAll(Preparation chain, byte[] utf8, int from, int to, OctetBuffer out) {
    int end = chain.append(utf8, from, to, out);
    chain.finish(out);
    return end;
  }

  private @Nullable CharKeys tableIfItPays(int moreText) {
    CharKeys keys = table;
    if (keys == null) {
      textSoFar += moreText;
      if (textSoFar < TEXT_BEFORE_TABLE) {
        return null;
      }
      Preparation chain = chain(Integer.MAX_VALUE);
      OctetBuffer character = new OctetBuffer(0);
      OctetBuffer key = new OctetBuffer(0);
      keys = new CharKeys(c -> entry(c, chain, character, key));
      table = keys;
    }
    return keys;
  }

  private byte @Nullable [] entry(int c, Preparation chain, OctetBuffer utf8, OctetBuffer key) {
    utf8.setLength(0);
    utf8.appendCodePoint(c);
    if (CharKeys.isPlainIdeograph(c)) {
      return utf8.toArray();
    }
    key.setLength(0);
    appendAll(chain, utf8.array(), 0, utf8.length(), key);
    return canCutBefore(c) || (key.length() == 0 && isInert(c)) ? key.toArray() : null;
  }
}
