package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Keys;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Tracer;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The body test of RFC 5173. */
public final class Body implements Condition {
  private static final String TRANSFORM = "of :text, :raw and :content";
  private static final int SHOWN_BEFORE_A_MATCH = 60;

  public static final Definition<Condition> TEST =
      Definition.test(
          "body",
          "",
          Comparison.SIGNATURE
              .with(Tag.oneOf(TRANSFORM, ":text", ":raw"))
              .with(Tag.of(":content").in(TRANSFORM).taking(Tag.Value.STRINGS))
              .strings("a list of keys"),
          Body::new);

  private final Comparison comparison;
  private final String transform;
  private final Operand<List<String>> types;
  private final boolean namesNoComparator;

  /** Whether the parts are also tried as a mail client shows them. */
  private final boolean seesShownText;

  /** The keys with runs of white space collapsed, as they are in the shown text. */
  private final Operand<Keys> squeezedKeys;

  /** For :contains under our collations, which streams parts of any length. */
  private final Optional<Operand<BodyKeys.Search>> search;

  private Body(Call call) throws ScriptException {
    Comparison compared = Comparison.of(call);
    comparison = compared;
    transform = call.choice(TRANSFORM, ":text");
    types = call.operand(call.strings(":content"));
    MatchType type = compared.type();
    boolean collates = compared.comparator().readsAsASearch();
    namesNoComparator = type == MatchType.CONTAINS && !call.has(":comparator");
    seesShownText =
        collates && transform.equals(":text") && type != MatchType.VALUE && type != MatchType.COUNT;
    squeezedKeys =
        seesShownText && (type == MatchType.IS || type == MatchType.MATCHES)
            ? call.weighedOperand(
                call.lastStrings(),
                (keys, footprint) ->
                    compared.prepare(keys.stream().map(WhiteSpace::squeeze).toList(), footprint))
            : compared::keys;
    search =
        collates && type == MatchType.CONTAINS
            ? Optional.of(
                BodyKeys.search(call, compared.comparator().alphabet().collation(), transform))
            : Optional.empty();
  }

  @Override
  public boolean holds(Run run) throws ScriptException, IOException {
    boolean asksTheHost = namesNoComparator && !run.mail().hasOctets();
    BodyTexts texts = new BodyTexts(transform, types.in(run), seesShownText && search.isEmpty());
    if (!asksTheHost && comparison.type() == MatchType.COUNT) {
      return comparison.matchesAny(run, Collections.nCopies(texts.count(run), Value.of("")));
    }
    Optional<String> key;
    if (asksTheHost) {
      key = askTheHost(run, texts);
    } else if (search.isPresent()) {
      key = search.get().in(run).find(run, texts);
    } else {
      key = findInWholeTexts(run, texts);
    }
    Tracer tracer = run.tracer();
    if (tracer != null) {
      explain(
          run,
          tracer,
          asksTheHost ? "the host's own search" : comparison.comparator().name(),
          texts,
          key);
    }
    return key.isPresent();
  }

  /** One key at a time, since James's adapter takes a list to mean all of them. */
  private Optional<String> askTheHost(Run run, BodyTexts texts) throws ScriptException {
    for (String key : comparison.keys(run).written()) {
      if (run.mail().bodyContains(transform, texts.types(), key)) {
        return Optional.of(key);
      }
    }
    return Optional.empty();
  }

  private Optional<String> findInWholeTexts(Run run, BodyTexts texts)
      throws IOException, ScriptException {
    Keys keys = comparison.keys(run);
    Optional<String> key = texts.findAsWritten(run, text -> keys.find(text, run.clock()));
    if (key.isEmpty()
        && comparison.type() == MatchType.CONTAINS
        && run.size() > BodyParts.LONGEST_WHOLE_PART) {
      // An upper-case form has at most three times as many chars.
      int overlap = 3 * keys.written().stream().mapToInt(String::length).max().orElse(0);
      return texts.findInWindows(run, overlap, text -> keys.find(text, run.clock()));
    }
    if (key.isPresent() || !seesShownText) {
      return key;
    }
    Keys squeezed = squeezedKeys.in(run);
    return BodyTexts.findAsShown(run, text -> squeezed.find(text, run.clock()));
  }

  /** The searches do not say where they found a key, so for a trace the texts are read again. */
  private void explain(
      Run run, Tracer tracer, String comparator, BodyTexts texts, Optional<String> key)
      throws IOException, ScriptException {
    List<Value> tried = new ArrayList<>();
    if (run.mail().hasOctets()) {
      BodyTexts.Finder collect =
          text -> {
            tried.add(text);
            return null;
          };
      texts.findAsWritten(run, collect);
      if (seesShownText && (key.isPresent() || tried.isEmpty())) {
        BodyTexts.findAsShown(run, collect);
      }
    }
    if (key.isEmpty()) {
      tracer.missed(comparator, tried);
      return;
    }
    Keys alone =
        comparison.prepare(
            List.of(key.get(), WhiteSpace.squeeze(key.get())), Footprint.unlimited());
    for (Value text : tried) {
      if (alone.find(text, run.clock()) != null) {
        tracer.matched(comparator, excerpt(text.toString(), key.get()), key.get());
        return;
      }
    }
    tracer.matched(comparator, "", key.get());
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
