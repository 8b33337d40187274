package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.internal.Utf8;
import io.casemap.mail.internal.search.BodyTextSearch;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.cost.NeedleWeight;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The keys of "body :contains" under one collation. All of a script's tests of :text share one,
 * unless their keys have variables. So a run reads the message once, however many such rules there
 * are.
 */
final class BodyKeys implements Run.Finding<BitSet> {
  /** The search of one test. */
  interface Search {
    /** A key that is in the texts. */
    Optional<String> find(Run run, BodyTexts texts) throws IOException;
  }

  private final Collation collation;
  private final List<String> all = new ArrayList<>();

  // A search has needles for the keys as they are prepared, as they are written, and for both.
  private final NeedleWeight prepared = new NeedleWeight();
  private final NeedleWeight written = new NeedleWeight();
  private final NeedleWeight both = new NeedleWeight();

  /** Made by the first run, since only then are all keys known. Runs may race to make it. */
  private volatile @Nullable BodyTextSearch search;

  private BodyKeys(Collation collation) {
    this.collation = collation;
  }

  static Operand<Search> search(Call call, Collation collation, String transform) {
    boolean inText = transform.equals(":text");
    if (inText && call.lastStrings().stream().allMatch(call.scope()::isConstant)) {
      BodyKeys shared =
          call.scope().shared(collation, BodyKeys.class, () -> new BodyKeys(collation));
      int start = shared.all.size();
      List<String> keys = call.lastStrings();
      shared.add(keys, call.footprint());
      Search part = (run, texts) -> first(keys, run.once(shared).get(start, start + keys.size()));
      return run -> part;
    }
    return call.weighedOperand(
        call.lastStrings(),
        (keys, footprint) -> {
          BodyKeys alone = new BodyKeys(collation);
          if (!inText) {
            return alone.asWritten(keys, footprint);
          }
          alone.add(keys, footprint);
          return (run, texts) -> first(keys, alone.in(run));
        });
  }

  private void add(List<String> keys, Footprint footprint) {
    keys.forEach(key -> footprint.add(weighPhrase(key)));
    all.addAll(keys);
  }

  private Search asWritten(List<String> keys, Footprint footprint) {
    keys.forEach(key -> footprint.add(weigh(key)));
    TextNeedles needles = new TextNeedles(collation, keys);
    return (run, texts) -> {
      BitSet found = new BitSet();
      texts.any(
          run,
          (content, charsets) -> {
            found.or(needles.foundIn(content, charsets));
            return !found.isEmpty();
          });
      return first(keys, found);
    };
  }

  private static Optional<String> first(List<String> keys, BitSet found) {
    return found.isEmpty() ? Optional.empty() : Optional.of(keys.get(found.nextSetBit(0)));
  }

  private long weigh(String text) {
    byte[] key = collation.key(text).octets();
    byte[] octets = Utf8.encode(text);
    return 100 + prepared.add(key) + written.add(octets) + both.add(key) + both.add(octets);
  }

  /** A search also looks for three words of a phrase, and for it with its spaces collapsed. */
  private long weighPhrase(String text) {
    long octets = weigh(text);
    if (!text.chars().allMatch(c -> Character.isLetter(c) && !Character.isIdeographic(c))) {
      for (int third = 0; third < 3; third++) {
        octets += weigh(text.substring(third * text.length() / 3, (third + 1) * text.length() / 3));
      }
    }
    return octets * 3 / 2;
  }

  @Override
  public BitSet in(Run run) throws IOException {
    BodyTextSearch known = search;
    if (known == null) {
      known = new BodyTextSearch(collation, all);
      search = known;
    }
    return known.found(run.wholeMessage());
  }
}
