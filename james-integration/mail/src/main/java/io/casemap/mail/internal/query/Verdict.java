package io.casemap.mail.internal.query;

import java.util.BitSet;
import java.util.List;

/** What is known so far of a search key: the messages that match for sure, and those that may. */
public record Verdict(BitSet sure, BitSet possible) {

  static Verdict unknown(int messages) {
    BitSet all = new BitSet();
    all.set(0, messages);
    return new Verdict(new BitSet(), all);
  }

  private static Verdict none() {
    return new Verdict(new BitSet(), new BitSet());
  }

  public void settle(int index, boolean matches) {
    sure.set(index, matches);
    possible.set(index, matches);
  }

  public void settleAll(BitSet matches) {
    sure.or(matches);
    possible.and(matches);
  }

  public BitSet undecided() {
    BitSet undecided = (BitSet) possible.clone();
    undecided.andNot(sure);
    return undecided;
  }

  Verdict negated(int messages) {
    Verdict negated = new Verdict((BitSet) possible.clone(), (BitSet) sure.clone());
    negated.sure.flip(0, messages);
    negated.possible.flip(0, messages);
    return negated;
  }

  static Verdict anyOf(List<Verdict> verdicts) {
    Verdict any = none();
    verdicts.forEach(
        verdict -> {
          any.sure.or(verdict.sure);
          any.possible.or(verdict.possible);
        });
    return any;
  }
}
