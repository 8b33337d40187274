package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Keys;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The body test of RFC 5173. */
final class Body implements Condition {
  static final String TRANSFORM = "of :text, :raw and :content";
  private static final int SHOWN_BEFORE_A_MATCH = 60;

  private final Comparison comparison;
  private final String transform;
  private final Operand<List<String>> types;
  private final boolean namesNoComparator;

  /** Whether the parts are also tried as a mail client shows them. */
  private final boolean seesShownText;

  /** The keys with runs of white space collapsed, as they are in the shown text. */
  private final Operand<Keys> squeezedKeys;

  /** For :contains under our collations, which streams parts of any length. */
  private final @Nullable Operand<BodyKeys.Search> search;

  Body(Call call) {
    comparison = new Comparison(call);
    transform = call.choice(TRANSFORM, ":text");
    types = call.operand(call.strings(":content"));
    MatchType type = comparison.type();
    boolean collates = comparison.comparator().seesSearchedTexts();
    namesNoComparator = type == MatchType.CONTAINS && !call.has(":comparator");
    seesShownText =
        collates && transform.equals(":text") && type != MatchType.VALUE && type != MatchType.COUNT;
    squeezedKeys =
        seesShownText && (type == MatchType.IS || type == MatchType.MATCHES)
            ? call.weighedOperand(call.lastStrings(), this::squeezed)
            : comparison::keys;
    Collation collation = comparison.comparator().alphabet().collation();
    search =
        collates && type == MatchType.CONTAINS ? BodyKeys.search(call, collation, transform) : null;
  }

  private Keys squeezed(List<String> keys, Footprint footprint) {
    return comparison.prepare(keys.stream().map(WhiteSpace::squeeze).toList(), footprint);
  }

  @Override
  public boolean holds(Run run) throws IOException {
    boolean asksTheHost = namesNoComparator && !run.mail().hasOctets();
    BodyTexts texts = new BodyTexts(transform, types.in(run), seesShownText && search == null);
    if (comparison.type() == MatchType.COUNT) {
      return comparison.matchesAny(run, Collections.nCopies(texts.count(run), Value.of("")));
    }
    Optional<String> key =
        asksTheHost
            ? askTheHost(run, texts)
            : search != null ? search.in(run).find(run, texts) : findInWholeTexts(run, texts);
    if (run.tracer().isOn()) {
      explain(
          run, asksTheHost ? "the host's own search" : comparison.comparator().name(), texts, key);
    }
    return key.isPresent();
  }

  /** One key at a time, since James's adapter takes a list to mean all of them. */
  private Optional<String> askTheHost(Run run, BodyTexts texts) {
    return comparison.keys(run).written().stream()
        .filter(key -> run.mail().bodyContains(transform, texts.types(), key))
        .findFirst();
  }

  private Optional<String> findInWholeTexts(Run run, BodyTexts texts) throws IOException {
    Keys keys = comparison.keys(run);
    List<String> found = new ArrayList<>(1);
    if (texts.anyAsWritten(run, matching(keys, run, found))) {
      return Optional.of(found.get(0));
    }
    if (comparison.type() == MatchType.CONTAINS && run.size() > BodyParts.LONGEST_WHOLE_PART) {
      // An upper-case form has at most three times as many chars.
      int overlap = 3 * keys.written().stream().mapToInt(String::length).max().orElse(0);
      texts.anyWindow(run, overlap, matching(keys, run, found));
    } else if (seesShownText) {
      BodyTexts.anyAsShown(run, matching(squeezedKeys.in(run), run, found));
    }
    return found.stream().findFirst();
  }

  /** Passes a text that a key matches, and adds that key to {@code found}. */
  private static Predicate<Value> matching(Keys keys, Run run, List<String> found) {
    return text -> {
      Keys.Match match = keys.find(text, run.clock());
      return match != null && found.add(match.key());
    };
  }

  /** The searches do not say where they found a key, so for a trace the texts are read again. */
  private void explain(Run run, String comparator, BodyTexts texts, Optional<String> key)
      throws IOException {
    List<Value> tried = new ArrayList<>();
    if (run.mail().hasOctets()) {
      Predicate<Value> collect = Predicate.not(tried::add);
      texts.anyAsWritten(run, collect);
      if (seesShownText && (key.isPresent() || tried.isEmpty())) {
        BodyTexts.anyAsShown(run, collect);
      }
    }
    if (key.isEmpty()) {
      run.tracer().missed(comparator, tried);
      return;
    }
    List<String> forms = List.of(key.get(), WhiteSpace.squeeze(key.get()));
    Keys alone = comparison.prepare(forms, Footprint.unlimited());
    Optional<Value> holder =
        tried.stream().filter(text -> alone.find(text, run.clock()) != null).findFirst();
    String shown = holder.map(text -> excerpt(text.toString(), key.get())).orElse("");
    run.tracer().matched(comparator, shown, key.get());
  }

  /** The text from shortly before the key. */
  private String excerpt(String text, String key) {
    Alphabet alphabet = comparison.comparator().alphabet();
    Collation collation = alphabet.isUnicode() ? alphabet.collation() : Collation.UNICODE_CASEMAP;
    int index = comparison.type() != MatchType.CONTAINS ? 0 : collation.indexOf(text, key);
    return index <= 2 * SHOWN_BEFORE_A_MATCH
        ? text
        : "…" + text.substring(text.offsetByCodePoints(index, -SHOWN_BEFORE_A_MATCH));
  }
}
