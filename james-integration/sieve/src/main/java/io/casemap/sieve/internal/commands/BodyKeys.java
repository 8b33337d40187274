package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.BodyTextSearch;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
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

  private final Collation collation;
  private final List<BodySearch.Term> terms = new ArrayList<>();

  /** Made by the first run, since only then are all keys known. Runs may race to make it. */
  private volatile @Nullable BodySearch search;

  private BodyKeys(Collation collation) {
    this.collation = collation;
  }

  static Operand<Search> search(Call call, Collation collation, String transform)
      throws ScriptException {
    if (!transform.equals(":text")) {
      return call.operand(call.lastStrings(), keys -> asWritten(collation, keys));
    }
    // IMAP's search differs from this test on "", and on a key that spans two header fields.
    if (call.lastStrings().stream()
        .allMatch(key -> call.scope().isConstant(key) && !key.isEmpty() && !key.contains("\n"))) {
      Search shared =
          call.scope()
              .shared(collation, BodyKeys.class, () -> new BodyKeys(collation))
              .add(call.lastStrings());
      return run -> shared;
    }
    return call.operand(
        call.lastStrings(),
        keys -> {
          BodyTextSearch alone = new BodyTextSearch(collation, keys);
          return (run, texts) -> first(keys, alone.found(run.wholeMessage()));
        });
  }

  static Search asWritten(Collation collation, List<String> keys) {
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

  private Search add(List<String> keys) {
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
