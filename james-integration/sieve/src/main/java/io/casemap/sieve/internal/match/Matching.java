package io.casemap.sieve.internal.match;

import io.casemap.Collation;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import java.util.Optional;
import java.util.Set;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;

/** Reads the comparator and the match type of any test that has them. */
public record Matching(Comparators comparators, int patternLength) {
  public static final String RELATIONAL = "relational";

  private static final String TYPE = "match type";
  private static final Set<String> JSIEVES_TESTS = Set.of("header", "address", "envelope", "body");
  private static final Set<String> JSIEVES_TYPES = Set.of(":is", ":contains", ":matches");

  /** Tests add their own tags and positions. The keys come last. */
  public static final Signature SIGNATURE =
      Signature.EMPTY
          .with(Tag.oneOf(TYPE, ":is", ":contains", ":matches"))
          .with(
              Tag.of(":comparator").in("comparator").taking(Tag.Value.STRING),
              Tag.of(":regex").in(TYPE).needing("regex"),
              Tag.of(":value").in(TYPE).taking(Tag.Value.STRING).needing(RELATIONAL),
              Tag.of(":count").in(TYPE).taking(Tag.Value.STRING).needing(RELATIONAL));

  public Comparison read(Call call) throws SieveException {
    String type = call.choice(TYPE, ":is");
    Optional<String> byDefault =
        comparators.byDefault().filter(any -> !call.has(":comparator")).map(Collation::name);
    String name = call.string(":comparator").or(() -> byDefault).orElse(Comparators.DEFAULT);
    boolean jsievesTest = JSIEVES_TESTS.contains(call.name()) && byDefault.isEmpty();
    boolean asBefore =
        jsievesTest
            && JSIEVES_TYPES.contains(type)
            && Comparators.ours(name).isEmpty()
            && !call.scope().hasAny(Scope.EXTENSIONS::contains);
    Comparator comparator =
        jsievesTest && !type.equals(":regex")
            ? comparators.getComparator(name)
            : comparators.asInRfc4790(name);
    Optional<String> relation = call.string(type);
    Comparison comparison =
        new Comparison(
            type,
            relation.isPresent() ? Relation.named(relation.get()) : Relation.EQ,
            comparator instanceof StringComparator known
                    && (!asBefore || call.name().equals("body"))
                ? known.acrossLines()
                : comparator,
            Comparators.ours(name),
            asBefore,
            patternLength);
    checkOperation(comparison, name);
    for (String key : call.lastStrings()) {
      if (call.scope().isConstant(key)) {
        comparison.check(key);
      }
    }
    return comparison;
  }

  private static void checkOperation(Comparison comparison, String name) throws SyntaxException {
    if (!(comparison.comparator() instanceof StringComparator known)) {
      if (!JSIEVES_TYPES.contains(comparison.type())) {
        throw new SyntaxException(name + " cannot be used with " + comparison.type());
      }
    } else if (!known.collation().supportsSubstring()
        && Set.of(":contains", ":matches", ":regex").contains(comparison.type())) {
      throw new SyntaxException(name + " has no substring operation for " + comparison.type());
    }
  }
}
