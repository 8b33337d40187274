package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.internal.Utf8;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.BodyTextSearch;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.cost.NeedleWeight;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The keys of all of a script's "body :text :contains" tests under one collation. A run looks for
 * them together, so it reads the message once however many such rules there are.
 */
final class BodyKeys implements Run.Finding<BitSet> {
  /** The search of one test. */
  interface Search {
    /** A key that is in the texts. */
    Optional<String> find(Run run, BodyTexts texts) throws IOException, ScriptException;
  }

  /** A search has needles for the keys as they are prepared, as they are written, and for both. */
  private static final class Weight {
    private final Collation collation;
    private final NeedleWeight prepared = new NeedleWeight();
    private final NeedleWeight written = new NeedleWeight();
    private final NeedleWeight both = new NeedleWeight();

    Weight(Collation collation) {
      this.collation = collation;
    }

    long add(String text) {
      byte[] key = collation.key(text).octets();
      byte[] octets = Utf8.encode(text);
      return 100 + prepared.add(key) + written.add(octets) + both.add(key) + both.add(octets);
    }

    /** It also looks for three words of a phrase, and for the phrase with its spaces collapsed. */
    long addPhrase(String text) {
      long octets = add(text);
      if (!text.chars().allMatch(c -> Character.isLetter(c) && !Character.isIdeographic(c))) {
        for (int third = 0; third < 3; third++) {
          octets += add(text.substring(third * text.length() / 3, (third + 1) * text.length() / 3));
        }
      }
      return octets * 3 / 2;
    }
  }

  private final Collation collation;
  private final Weight weight;
  private final List<BodySearch.Term> terms = new ArrayList<>();

  /** Made by the first run, since only then are all keys known. Runs may race to make it. */
  private volatile @Nullable BodySearch search;

  private BodyKeys(Collation collation) {
    this.collation = collation;
    this.weight = new Weight(collation);
  }

  static Operand<Search> search(Call call, Collation collation, String transform)
      throws ScriptException {
    if (!transform.equals(":text")) {
      return call.weighedOperand(
          call.lastStrings(),
          (keys, footprint) -> {
            Weight weight = new Weight(collation);
            keys.forEach(key -> footprint.add(weight.add(key)));
            return asWritten(collation, keys);
          });
    }
    // IMAP's search differs from this test on "", and on a key that spans two header fields.
    if (call.lastStrings().stream()
        .allMatch(key -> call.scope().isConstant(key) && !key.isEmpty() && !key.contains("\n"))) {
      Search shared =
          call.scope()
              .shared(collation, BodyKeys.class, () -> new BodyKeys(collation))
              .add(call.lastStrings(), call.footprint());
      return run -> shared;
    }
    return call.weighedOperand(
        call.lastStrings(),
        (keys, footprint) -> {
          Weight weight = new Weight(collation);
          keys.forEach(key -> footprint.add(weight.addPhrase(key)));
          BodyTextSearch alone = new BodyTextSearch(collation, keys);
          return (run, texts) -> first(keys, alone.found(run.wholeMessage()));
        });
  }

  private static Search asWritten(Collation collation, List<String> keys) {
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

  private Search add(List<String> keys, Footprint footprint) {
    keys.forEach(key -> footprint.add(weight.addPhrase(key)));
    int start = terms.size();
    keys.forEach(key -> terms.add(new BodySearch.Term(key, false)));
    return (run, texts) -> first(keys, run.once(this).get(start, start + keys.size()));
  }

  private static Optional<String> first(List<String> keys, BitSet found) {
    return found.isEmpty() ? Optional.empty() : Optional.of(keys.get(found.nextSetBit(0)));
  }

  @Override
  public BitSet in(Run run) throws IOException, ScriptException {
    BodySearch all = search;
    if (all == null) {
      all = new BodySearch(collation, terms);
      search = all;
    }
    return all.matches(run.wholeMessage());
  }
}
