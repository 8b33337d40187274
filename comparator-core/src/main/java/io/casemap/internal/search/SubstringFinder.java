package io.casemap.internal.search;

import io.casemap.internal.EightOctets;
import io.casemap.internal.Utf8;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Finds one octet string in others, in linear time: Knuth-Morris-Pratt, which between partial
 * matches skips a word at a time to where two telling octets of the needle both fit.
 */
public final class SubstringFinder {
  private static final int PROBE_WINDOW = 16;

  private final byte[] needle;

  /** For each length of prefix, the length of its longest proper prefix that is also its suffix. */
  private final int[] borders;

  private final int firstProbe;
  private final int lastProbe;
  private final long firstOctets;
  private final long lastOctets;

  public SubstringFinder(byte[] needle) {
    this.needle = needle;
    borders = new int[needle.length + 1];
    for (int i = 1; i < needle.length; i++) {
      borders[i + 1] = advance(borders[i], needle[i]);
    }
    int last = Math.min(needle.length, PROBE_WINDOW) - 1;
    while (last > 0 && isCommon(last)) {
      last--;
    }
    int first = 0;
    while (first < last && isCommon(first)) {
      first++;
    }
    firstProbe = first;
    lastProbe = last;
    firstOctets = last < 0 ? 0 : (needle[first] & 0xFF) * EightOctets.LOW_BITS;
    lastOctets = last < 0 ? 0 : (needle[last] & 0xFF) * EightOctets.LOW_BITS;
  }

  /**
   * Whether this octet would be a poor probe: a space, or any but the last octet of a character,
   * which most letters of a script share.
   */
  private boolean isCommon(int index) {
    return needle[index] == ' '
        || (index + 1 < needle.length && Utf8.isContinuation(needle[index + 1]));
  }

  public int length() {
    return needle.length;
  }

  public boolean isPrefixOf(byte[] text) {
    return text.length >= needle.length && isAt(text, 0);
  }

  public boolean isSuffixOf(byte[] text) {
    return text.length >= needle.length && isAt(text, text.length - needle.length);
  }

  private boolean isAt(byte[] text, int start) {
    return Arrays.equals(text, start, start + needle.length, needle, 0, needle.length);
  }

  /** The first index at or after {@code from} where the needle starts, or -1. */
  public int indexIn(byte[] text, int from) {
    int end = scan(text, from, text.length, 0, true);
    return end < 0 ? -1 : end - needle.length;
  }

  /** Gives the start of every occurrence of a needle that is not empty, overlapping ones too. */
  public void forEachIndexIn(byte[] text, IntConsumer action) {
    int end = scan(text, 0, text.length, 0, true);
    while (end >= 0) {
      action.accept(end - needle.length);
      end = scan(text, end, text.length, borders[needle.length], true);
    }
  }

  public Progress start() {
    return new Progress();
  }

  /** Returns the end of the first match, or else ~(octets of the needle matched at {@code to}). */
  private int scan(byte[] text, int from, int to, int alreadyMatched, boolean endsText) {
    int matched = alreadyMatched;
    int i = from;
    while (matched < needle.length) {
      if (matched == 0) {
        i = skip(text, i, to, endsText);
      }
      if (i == to) {
        return ~matched;
      }
      matched = advance(matched, text[i++]);
    }
    return i;
  }

  private int advance(int matched, byte octet) {
    int length = matched;
    while (length > 0 && needle[length] != octet) {
      length = borders[length];
    }
    return needle[length] == octet ? length + 1 : 0;
  }

  /** Returns an index before which no match starts, not even one that a later piece completes. */
  private int skip(byte[] text, int from, int to, boolean endsText) {
    int limit = to - lastProbe - Long.BYTES;
    int i = from;
    for (; i <= limit; i += Long.BYTES) {
      long fits = fits(EightOctets.get(text, i + firstProbe), EightOctets.get(text, i + lastProbe));
      if (fits != 0) {
        return i + EightOctets.countBeforeHighBit(fits);
      }
    }
    if (!endsText) {
      return i;
    }
    long fits =
        i + needle.length > to
            ? 0
            : fits(
                EightOctets.getBefore(text, i + firstProbe, to),
                EightOctets.getBefore(text, i + lastProbe, to));
    return fits == 0 ? to : Math.min(to, i + EightOctets.countBeforeHighBit(fits));
  }

  /** Zero if the probes fit at none of eight places; else its lowest bit marks the first. */
  private long fits(long atFirstProbe, long atLastProbe) {
    long misfit = (atFirstProbe ^ firstOctets) | (atLastProbe ^ lastOctets);
    return (misfit - EightOctets.LOW_BITS) & ~misfit & EightOctets.HIGH_BITS;
  }

  /** A search of a text that arrives in pieces. */
  public final class Progress {
    private int matched;

    private Progress() {}

    public void update(byte[] piece, int length) {
      update(piece, 0, length);
    }

    void update(byte[] text, int from, int to) {
      int end = scan(text, from, to, matched, false);
      matched = end < 0 ? ~end : needle.length;
    }

    /** Forgets a partial match. */
    void restart() {
      matched = found() ? matched : 0;
    }

    public boolean found() {
      return matched == needle.length;
    }
  }
}
