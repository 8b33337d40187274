package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.match.Keys;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Relation;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The comparator, the match type and the keys of any test that has them. */
public final class Comparison {
  static final String TYPE = "match type";
  private static final Set<String> JSIEVES_TESTS = Set.of("header", "address", "envelope", "body");

  private final MatchType type;
  private final Relation relation;
  private final Comparator comparator;
  private final boolean setsVariables;
  private final int patternLength;
  private final Operand<Keys> keys;

  Comparison(Call call) {
    this(call, keys -> keys);
  }

  /** {@code adjustment} changes the keys once their variables are expanded. */
  Comparison(Call call, UnaryOperator<List<String>> adjustment) {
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

  /** Whether plain jSieve has the call's match type and comparator. */
  public static boolean isKnownToJsieve(Call call) {
    return typeOf(call).isBasic()
        && (call.has(":comparator") || call.language().options().defaultComparator().isEmpty())
        && !comparatorOf(call).seesSearchedTexts();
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
    return comparator.seesSearchedTexts() && type != MatchType.COUNT;
  }

  Keys prepare(List<String> written, Footprint footprint) {
    if (type.hasPatterns() && written.stream().anyMatch(key -> key.length() > patternLength)) {
      throw new ScriptException(
          "a pattern is longer than the limit of " + patternLength + " characters");
    }
    return new Keys(comparator, type, relation, written, footprint);
  }

  Keys keys(Run run) {
    return keys.in(run);
  }

  boolean matchesAnyString(Run run, List<String> values) {
    return matchesAny(run, values.stream().map(Value::of).toList());
  }

  /** Answers the test, sets the match variables, and tells the tracer. */
  boolean matchesAny(Run run, List<Value> values) {
    Keys prepared = keys.in(run);
    List<Value> compared =
        type == MatchType.COUNT ? List.of(Value.of(Integer.toString(values.size()))) : values;
    for (Value value : compared) {
      Keys.Match match = prepared.find(value, run.clock());
      if (match != null) {
        if (setsVariables) {
          run.variables().setMatches(match.groups());
        }
        run.tracer().matched(comparator.name(), value, match.key());
        return true;
      }
    }
    run.tracer().missed(comparator.name(), compared);
    return false;
  }
}
