package io.casemap.internal.search;

import io.casemap.internal.Utf8;
import io.casemap.internal.keys.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places in unprepared UTF-8 where a needle may match: its {@link Anchor} in the usual
 * form, an odd character, or an unsettled one. Immutable.
 *
 * <p>It flags a block of text at a time, in loops that the JIT turns into vector instructions. The
 * JIT does so only if all arrays have the same index, which is why the block is first copied,
 * shifted.
 */
final class OctetFilter {
  private static final int BLOCK = 8192;

  /** A place this near the end is always a candidate, so that reads stay inside the text. */
  private static final int MARGIN = 16;

  /** How many characters on each side are compared before a place counts. */
  private static final int NEIGHBOURS = 6;

  private static final byte[] NO_FLAGS = new byte[BLOCK];
  private static final ThreadLocal<byte[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new byte[5][BLOCK]);

  private final Skeletons skeletons;
  private final int[] skeleton;
  private final int anchorStart;

  /**
   * For the last octet of each of the anchor's characters: its offset, its certain bits, their
   * value.
   */
  private final int[] offsets = new int[Anchor.LONGEST];

  private final int[] masks = new int[Anchor.LONGEST];
  private final int[] values = new int[Anchor.LONGEST];

  /** All characters above the Basic Multilingual Plane count as its last one. */
  private final BitSet odd = new BitSet();

  private final List<OctetPairs> oddStarts;

  private OctetFilter(Skeletons skeletons, int[] skeleton, Anchor anchor, BitSet ownLeads) {
    this.skeletons = skeletons;
    this.skeleton = skeleton;
    anchorStart = anchor.start();
    for (int i = 0; i < anchor.characters().size(); i++) {
      List<Integer> forms = anchor.characters().get(i);
      int length = Utf8.length(forms.get(0));
      int first = Utf8.octet(forms.get(0), length - 1);
      offsets[i] = i == 0 ? 0 : offsets[i - 1] + length;
      masks[i] =
          ~forms.stream()
              .mapToInt(c -> Utf8.octet(c, length - 1) ^ first)
              .reduce(0, (a, b) -> a | b);
      values[i] = first & masks[i];
    }
    List<Integer> flagged = new ArrayList<>(anchor.odd());
    flagged.addAll(skeletons.unsettled());
    flagged.forEach(c -> odd.set(Math.min(c, Character.MAX_VALUE)));
    oddStarts = OctetPairs.covering(flagged, ownLeads);
  }

  /** Takes a well-formed needle. Null if it is all marks, or has marks that change their order. */
  static @Nullable OctetFilter of(String needle, Preparation preparation) {
    Skeletons skeletons = Skeletons.of(preparation);
    int[] written = needle.codePoints().toArray();
    int[] skeleton =
        IntStream.of(written).flatMap(c -> IntStream.of(skeletons.ofCharacter(c))).toArray();
    byte[] key = preparation.keyOf(needle);
    if (!Arrays.equals(skeleton, Skeletons.ofKey(key, key.length, preparation))) {
      return null;
    }
    BitSet ownLeads = new BitSet();
    IntStream.of(written).forEach(c -> ownLeads.set(Utf8.octet(c, 0)));
    Anchor anchor = Anchor.choose(written, skeleton, skeletons, ownLeads);
    return anchor == null ? null : new OctetFilter(skeletons, skeleton, anchor, ownLeads);
  }

  /**
   * The most octets that a match has before its first candidate, between two, or after its last.
   */
  long reach() {
    return 4L * (skeleton.length + 1);
  }

  /** A pass over one text, which need not be valid. A thread has one at a time. */
  final class Pass {
    private final byte[] text;
    private final int end;
    private final byte[][] scratch = SCRATCH.get();
    private int blockStart;
    private int blockEnd;

    Pass(byte[] text, int length) {
      this.text = text;
      end = length - MARGIN;
    }

    /** The next candidate, at or after an index that is no less than the last one. */
    int next(int from) {
      byte[] flags = scratch[0];
      int i = from;
      while (i < end) {
        if (i >= blockEnd) {
          flagBlock(i);
        }
        int length = blockEnd - i;
        int distance =
            Arrays.mismatch(flags, i - blockStart, blockEnd - blockStart, NO_FLAGS, 0, length);
        if (distance >= 0 && isCandidate(i + distance)) {
          return i + distance;
        }
        i += distance < 0 ? length : distance + 1;
      }
      return i;
    }

    private void flagBlock(int start) {
      int count = Math.min(BLOCK, end - start);
      blockStart = start;
      blockEnd = start + count;
      for (int i = 0; i < Anchor.LONGEST; i++) {
        System.arraycopy(text, start + offsets[i], scratch[i + 1], 0, count);
      }
      flagUsual(scratch[1], scratch[2], scratch[3], scratch[0], count);
      byte[] seconds = scratch[2];
      if (offsets[1] != 1 && !oddStarts.isEmpty()) {
        seconds = scratch[4];
        System.arraycopy(text, start + 1, seconds, 0, count);
      }
      for (OctetPairs pairs : oddStarts) {
        pairs.flag(scratch[1], seconds, scratch[0], count);
      }
    }

    private boolean isCandidate(int index) {
      int c = Utf8.codePointAt(text, index, end + MARGIN);
      if (c >= 0 && odd.get(Math.min(c, Character.MAX_VALUE))) {
        return true;
      }
      int start = Utf8.startOfCharacterAt(text, index);
      return agreesAfter(start) && agreesBefore(start);
    }

    private boolean agreesAfter(int start) {
      int i = start;
      int at = anchorStart;
      for (int count = 0; count < NEIGHBOURS && at < skeleton.length && i < end; count++) {
        int c = Utf8.codePointAt(text, i, end + MARGIN);
        int[] changed = c < 0 ? null : skeletons.ifChanged(c);
        if (changed == null ? c != skeleton[at] : !Anchor.agree(changed, at, skeleton)) {
          return false;
        }
        at += changed == null ? 1 : changed.length;
        i += Utf8.length(c);
      }
      return true;
    }

    private boolean agreesBefore(int start) {
      int i = start;
      int at = anchorStart;
      for (int count = 0; count < NEIGHBOURS && at > 0 && i > 0; count++) {
        i = Utf8.startOfCharacterAt(text, i - 1);
        int c = Utf8.codePointAt(text, i, end + MARGIN);
        int[] changed = c < 0 ? null : skeletons.ifChanged(c);
        at -= changed == null ? 1 : changed.length;
        if (changed == null ? c != skeleton[at] : !Anchor.agree(changed, at, skeleton)) {
          return false;
        }
      }
      return true;
    }
  }

  private void flagUsual(byte[] firsts, byte[] seconds, byte[] thirds, byte[] flags, int count) {
    int firstMask = masks[0];
    int secondMask = masks[1];
    int thirdMask = masks[2];
    int first = values[0];
    int second = values[1];
    int third = values[2];
    for (int i = 0; i < count; i++) {
      int misfit =
          ((firsts[i] & firstMask) ^ first)
              | ((seconds[i] & secondMask) ^ second)
              | ((thirds[i] & thirdMask) ^ third);
      // Only zero has its high bit turned on by subtracting one.
      flags[i] = (byte) ((misfit - 1) & ~misfit & 0x80);
    }
  }
}
