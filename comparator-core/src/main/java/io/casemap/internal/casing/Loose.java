package io.casemap.internal.casing;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.Preparation;
import java.util.function.IntConsumer;

/**
 * vnd-casemap;loose: the caseless key, with each character dropped, replaced, or joined to its base
 * as {@link LooseTables} say. The generator's {@code LooseRule} has the reasons.
 */
public final class Loose extends TabledPreparation {
  private static final Caseless CASELESS = new Caseless();

  @Override
  Preparation chain(int longestRun) {
    return new Filter(CASELESS.chain(longestRun));
  }

  @Override
  boolean isInert(int mark) {
    return !LooseTables.makesLetters(CasingTables.COMPATIBILITY.first(mark));
  }

  @Override
  public int skeletonOf(int inKey) {
    return CASELESS.skeletonOf(LooseTables.baseOf(inKey));
  }

  @Override
  public boolean canCutBefore(int codePoint) {
    // A cut before a dropped mark would give the same key, but the range of a match would then end
    // before the mark of its last letter.
    return CASELESS.canCutBefore(codePoint) && !LooseTables.DROPPED_MARKS.get(codePoint);
  }

  private static final class Filter implements Preparation {
    private static final int NONE = -1;

    private final Preparation caseless;
    private final OctetBuffer caselessKey = new OctetBuffer(0);
    private final IntConsumer emit = this::emit;
    private OctetBuffer target = caselessKey;

    /** A letter that is held back, since one of its marks may make another letter of it. */
    private int base = NONE;

    Filter(Preparation caseless) {
      this.caseless = caseless;
    }

    @Override
    public int append(byte[] utf8, int from, int to, OctetBuffer out) {
      caselessKey.reserve(to - from);
      int end = caseless.append(utf8, from, to, caselessKey);
      drainInto(out);
      return end;
    }

    @Override
    public void finish(OctetBuffer out) {
      caseless.finish(caselessKey);
      drainInto(out);
      releaseBase();
    }

    private void drainInto(OctetBuffer out) {
      target = out;
      byte[] key = caselessKey.array();
      int end = caselessKey.length();
      int i = 0;
      while (i < end) {
        int start = i;
        while (i < end && key[i] >= ' ' && key[i] < 0x7F) {
          i++;
        }
        if (i > start) {
          releaseBase();
          out.append(key, start, i);
        } else {
          int codePoint = Utf8.codePointAt(key, i, end);
          accept(codePoint);
          i += Utf8.length(codePoint);
        }
      }
      caselessKey.setLength(0);
    }

    private void accept(int codePoint) {
      int letter = base == NONE ? NONE : LooseTables.compose(base, codePoint);
      if (letter != NONE) {
        base = NONE;
        target.appendCodePoint(letter);
      } else if (!LooseTables.DROPPED.get(codePoint)) {
        LooseTables.REPLACED.map(codePoint, emit);
      } else if (CasingTables.combiningClass(codePoint) == 0) {
        // Nothing reaches back past a starter, so a text can be cut wherever a caseless one can.
        releaseBase();
      }
    }

    private void emit(int codePoint) {
      releaseBase();
      if (LooseTables.canCompose(codePoint)) {
        base = codePoint;
      } else {
        target.appendCodePoint(codePoint);
      }
    }

    private void releaseBase() {
      if (base != NONE) {
        target.appendCodePoint(base);
        base = NONE;
      }
    }
  }
}
