package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** RFC 5232. The tag :flags is in {@link Actions}. */
public final class Imap4Flags {
  private static final String CAPABILITY = "imap4flags";

  public static final List<Definition<Command>> COMMANDS =
      List.of(
          change("setflag", (old, given) -> given),
          change("addflag", FlagSet::plus),
          change("removeflag", FlagSet::minus));

  public static final Definition<Condition> TEST =
      Definition.test(
          "hasflag",
          CAPABILITY,
          Comparison.SIGNATURE
              .strings("a list of variables")
              .strings("a list of flags")
              .with(Signature.Trait.OPTIONAL_FIRST),
          Imap4Flags::hasFlag);

  private Imap4Flags() {}

  private static Definition<Command> change(String name, BinaryOperator<FlagSet> change) {
    return Definition.command(
        name,
        CAPABILITY,
        Signature.EMPTY
            .string("a variable")
            .strings("a list of flags")
            .with(Signature.Trait.OPTIONAL_FIRST),
        call -> {
          List<String> variable = variables(call);
          Operand<FlagSet> given = flags(call, call.strings(1));
          if (variable.isEmpty()) {
            return run -> run.setFlags(change.apply(run.flags(), given.in(run)));
          }
          return run ->
              run.variables()
                  .set(
                      variable.get(0),
                      change.apply(flagsIn(variable.get(0), run), given.in(run)).toString());
        });
  }

  /** Each flag becomes a string of its own. */
  static Operand<FlagSet> flags(Call call, List<String> written) throws ScriptException {
    return call.weighedOperand(
        written,
        (strings, footprint) -> {
          FlagSet flags = FlagSet.of(strings);
          flags.names().forEach(footprint::add);
          return flags;
        });
  }

  private static Condition hasFlag(Call call) throws ScriptException {
    boolean regex = call.has(":regex");
    Comparison comparison = Comparison.of(call, keys -> regex ? keys : FlagSet.words(keys));
    List<String> variables = variables(call);
    return run -> {
      List<String> flags = new ArrayList<>(variables.isEmpty() ? run.flags().names() : List.of());
      for (String variable : variables) {
        flags.addAll(flagsIn(variable, run).names());
      }
      return comparison.matchesAnyString(run, flags);
    };
  }

  private static List<String> variables(Call call) throws ScriptException {
    List<String> names = new ArrayList<>();
    for (String written : call.strings(0)) {
      names.add(call.scope().variable(written));
    }
    return names;
  }

  private static FlagSet flagsIn(String variable, Run run) throws ScriptException {
    return FlagSet.of(List.of(run.variables().get(variable)));
  }
}
