package io.casemap.internal.casing;

import io.casemap.internal.Ascii;
import io.casemap.internal.CharacterUnit;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Preparation;
import io.casemap.internal.Utf8;
import java.util.function.IntConsumer;

/** vnd-casemap;caseless: NFKD(fold(NFKD(fold(NFD(text))))), as a chain of filters. */
public final class Caseless implements Preparation {
  /** Marks can only be ordered once their run ends, so a stream's memory needs this bound. */
  private static final int LONGEST_RUN_IN_A_STREAM = 1 << 20;

  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    Chain chain = new Chain(Integer.MAX_VALUE);
    int end = chain.append(utf8, from, to, out);
    chain.finish(out);
    return end;
  }

  @Override
  public Preparation forStream() {
    return new Chain(LONGEST_RUN_IN_A_STREAM);
  }

  @Override
  public boolean canCutBefore(int codePoint) {
    // NFKD starts with a mark wherever any stage of the chain does.
    String decomposed = Decomposer.nfkd(Character.toString(codePoint));
    return CasingTables.combiningClass(decomposed.codePointAt(0)) == 0;
  }

  @Override
  public CharacterUnit characterUnit() {
    return CharacterUnit.BASE_WITH_MARKS;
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
