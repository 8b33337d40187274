package io.casemap.sieve.internal.words;

import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.KeyList;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.jsieve.exception.SyntaxException;

/** RFC 5232. The tag :flags is in {@link Actions}. */
public final class Imap4Flags {
  private static final String CAPABILITY = "imap4flags";

  public static final List<Word<Word.Effect>> COMMANDS =
      List.of(
          change("setflag", (old, given) -> given),
          change("addflag", FlagSet::plus),
          change("removeflag", FlagSet::minus));

  private Imap4Flags() {}

  private static Word<Word.Effect> change(String name, BinaryOperator<FlagSet> change) {
    return Word.command(
        name,
        CAPABILITY,
        Signature.EMPTY.string("a variable").strings("a list of flags").withOptionalFirst(),
        call -> {
          List<String> variable = variables(call);
          return run -> {
            FlagSet given = FlagSet.of(run.expand(call.strings(1)));
            if (variable.isEmpty()) {
              run.setFlags(change.apply(run.flags(), given));
            } else {
              FlagSet changed = change.apply(flagsIn(variable.get(0), run), given);
              run.variables().set(variable.get(0), changed.toString());
            }
          };
        });
  }

  public static Word<Word.Condition> test(Matching matching) {
    return Word.test(
        "hasflag",
        CAPABILITY,
        Matching.SIGNATURE
            .strings("a list of variables")
            .strings("a list of flags")
            .withOptionalFirst(),
        call -> {
          Comparison comparison = matching.read(call);
          List<String> variables = variables(call);
          return run -> {
            List<String> flags =
                new ArrayList<>(variables.isEmpty() ? run.flags().names() : List.of());
            for (String variable : variables) {
              flags.addAll(flagsIn(variable, run).names());
            }
            KeyList keys = comparison.keys(call, run);
            return (comparison.is(":regex") ? keys : keys.withKeys(FlagSet.words(keys.keys())))
                .matchesAnyString(flags);
          };
        });
  }

  private static List<String> variables(Call call) throws SyntaxException {
    List<String> names = new ArrayList<>();
    for (String written : call.strings(0)) {
      names.add(VariableNames.settable(written, call.scope()));
    }
    return names;
  }

  private static FlagSet flagsIn(String variable, Run run) throws SyntaxException {
    return FlagSet.of(List.of(run.variables().get(variable)));
  }
}
