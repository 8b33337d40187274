package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.match.Keys;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Relation;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Tracer;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The comparator, the match type and the keys of any test that has them. */
public final class Comparison {
  public static final String RELATIONAL = "relational";

  /** The capabilities that we add. A script that requires one was not written for jSieve. */
  public static final Set<String> EXTENSIONS =
      Set.of(
          "copy",
          "date",
          "duplicate",
          "editheader",
          EncodedCharacters.CAPABILITY,
          "environment",
          "ereject",
          "extracttext",
          "foreverypart",
          "ihave",
          "imap4flags",
          Scope.INCLUDE,
          "index",
          "mailbox",
          "mime",
          "regex",
          "spamtest",
          "spamtestplus",
          "subaddress",
          "vacation-seconds",
          Scope.VARIABLES);

  private static final String TYPE = "match type";
  private static final Set<String> JSIEVES_TESTS = Set.of("header", "address", "envelope", "body");

  /** Tests add their own tags and positions. The keys come last. */
  static final Signature SIGNATURE =
      Signature.EMPTY
          .with(Tag.oneOf(TYPE, ":is", ":contains", ":matches"))
          .with(
              Tag.of(":comparator").in("comparator").taking(Tag.Value.STRING),
              Tag.of(":regex").in(TYPE).needing("regex"),
              Tag.of(":value").in(TYPE).taking(Tag.Value.STRING).needing(RELATIONAL),
              Tag.of(":count").in(TYPE).taking(Tag.Value.STRING).needing(RELATIONAL));

  private final MatchType type;
  private final Relation relation;
  private final Comparator comparator;

  private final boolean setsVariables;
  private final int patternLength;
  private final Operand<Keys> keys;

  private Comparison(Call call, UnaryOperator<List<String>> adjustment) throws ScriptException {
    type = typeOf(call);
    relation = Relation.named(call.string(type.toString()).orElse("eq"));
    comparator = comparatorOf(call);
    comparator.checkOperation(type);
    // RFC 5173 section 6.
    setsVariables =
        type.hasPatterns() && call.scope().has(Scope.VARIABLES) && !call.name().equals("body");
    patternLength = call.language().options().patternLength();
    List<String> constants = call.lastStrings().stream().filter(call.scope()::isConstant).toList();
    if (constants.size() < call.lastStrings().size()) {
      // Report faults in the constant keys at compile time. That takes time, so it is weighed too.
      Footprint inEachRun = Footprint.ofOneTest();
      prepare(constants, inEachRun);
      call.footprint().add(inEachRun.octets());
    }
    keys =
        call.weighedOperand(
            call.lastStrings(),
            (written, footprint) -> prepare(adjustment.apply(written), footprint));
    Pitfalls.inKeys(call, constants, type, relation, comparator);
  }

  static Comparison of(Call call) throws ScriptException {
    return of(call, keys -> keys);
  }

  /** {@code adjustment} changes the keys once their variables are expanded. */
  static Comparison of(Call call, UnaryOperator<List<String>> adjustment) throws ScriptException {
    return new Comparison(call, adjustment);
  }

  private static MatchType typeOf(Call call) {
    return MatchType.tagged(call.choice(TYPE, ":is"));
  }

  private static Comparator comparatorOf(Call call) {
    Language language = call.language();
    String name =
        call.string(":comparator")
            .orElse(language.options().defaultComparator().orElse(Collation.ASCII_CASEMAP).name());
    Comparator named = language.comparator(name).orElse(Comparator.ASCII_CASEMAP);
    boolean asInJsieve =
        JSIEVES_TESTS.contains(call.name())
            && typeOf(call) != MatchType.REGEX
            && (call.has(":comparator") || language.options().defaultComparator().isEmpty());
    if (!asInJsieve) {
      return name.equals(Comparator.ASCII_CASEMAP.name()) ? Comparator.ASCII_CASEMAP : named;
    }
    return named.equals(Comparator.ASCII_CASEMAP) ? Comparator.UPPER_CASE : named;
  }

  /** Whether a test that was written for plain jSieve could answer this call. */
  public static boolean suitsJsieve(Call call) {
    return typeOf(call).isBasic()
        && (call.has(":comparator") || call.language().options().defaultComparator().isEmpty())
        && !comparatorOf(call).readsAsASearch()
        && !call.scope().hasAny(EXTENSIONS::contains);
  }

  MatchType type() {
    return type;
  }

  Comparator comparator() {
    return comparator;
  }

  /**
   * Whether values are also tried as charset.repair reads them. Not for :count, which would count a
   * value twice.
   */
  boolean triesRepairs() {
    return comparator.readsAsASearch() && type != MatchType.COUNT;
  }

  Keys prepare(List<String> written, Footprint footprint) throws ScriptException {
    if (type.hasPatterns() && written.stream().anyMatch(key -> key.length() > patternLength)) {
      throw new ScriptException(
          "a pattern is longer than the limit of " + patternLength + " characters");
    }
    return new Keys(comparator, type, relation, written, footprint);
  }

  Keys keys(Run run) throws ScriptException {
    return keys.in(run);
  }

  boolean matchesAnyString(Run run, List<String> values) throws ScriptException {
    return matchesAny(run, values.stream().map(Value::of).toList());
  }

  /** Answers the test, sets the match variables, and tells the tracer. */
  boolean matchesAny(Run run, List<Value> values) throws ScriptException {
    Keys prepared = keys.in(run);
    List<Value> compared =
        type == MatchType.COUNT ? List.of(Value.of(Integer.toString(values.size()))) : values;
    Tracer tracer = run.tracer();
    for (Value value : compared) {
      String key = prepared.find(value, run.clock());
      if (key != null) {
        if (setsVariables) {
          run.variables().setMatches(prepared.groups(value, key, run.clock()));
        }
        if (tracer != null) {
          tracer.matched(comparator.name(), value, key);
        }
        return true;
      }
    }
    if (tracer != null) {
      tracer.missed(comparator.name(), compared);
    }
    return false;
  }
}
