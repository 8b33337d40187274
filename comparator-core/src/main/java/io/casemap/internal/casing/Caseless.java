package io.casemap.internal.casing;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.keys.Preparation;
import java.util.function.IntConsumer;

/** vnd-casemap;caseless: NFKD(fold(NFKD(fold(NFD(text))))), as a chain of filters. */
public final class Caseless extends TabledPreparation {
  @Override
  Preparation chain(int longestRun) {
    return new Chain(longestRun);
  }

  @Override
  boolean isInert(int mark) {
    return false;
  }

  @Override
  public int skeletonOf(int inKey) {
    return CasingTables.combiningClass(inKey) == 0 ? inKey : -1;
  }

  @Override
  public boolean canCutBefore(int codePoint) {
    // NFKD starts with a mark wherever any stage of the chain does.
    return CasingTables.combiningClass(CasingTables.COMPATIBILITY.first(codePoint)) == 0;
  }

  private static final class Chain implements Preparation {
    private final Decomposer first;
    private final Decomposer second;
    private final Decomposer third;
    private OctetBuffer target = new OctetBuffer(0);

    Chain(int longestRun) {
      third =
          new Decomposer(CasingTables.COMPATIBILITY, longestRun, c -> target.appendCodePoint(c));
      second = new Decomposer(CasingTables.COMPATIBILITY, longestRun, foldInto(third));
      first = new Decomposer(CasingTables.CANONICAL, longestRun, foldInto(second));
    }

    private static IntConsumer foldInto(IntConsumer next) {
      return codePoint -> CasingTables.FULL.fold().map(codePoint, next);
    }

    @Override
    public int append(byte[] utf8, int from, int to, OctetBuffer out) {
      target = out;
      int i = from;
      while (i < to) {
        if (utf8[i] >= 0) {
          finish(out);
          for (; i < to && utf8[i] >= 0; i++) {
            out.append(Ascii.toLowerCase(utf8[i]));
          }
          continue;
        }
        int codePoint = Utf8.codePointAt(utf8, i, to);
        if (codePoint < 0) {
          break;
        }
        first.accept(codePoint);
        i += Utf8.length(codePoint);
      }
      return i;
    }

    @Override
    public void finish(OctetBuffer out) {
      target = out;
      first.flush();
      second.flush();
      third.flush();
    }
  }
}
