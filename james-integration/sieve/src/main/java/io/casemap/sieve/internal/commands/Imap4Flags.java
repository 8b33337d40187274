package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** RFC 5232. The tag :flags is read in {@link Actions}. */
final class Imap4Flags {
  private Imap4Flags() {}

  static Command change(Call call, BinaryOperator<FlagSet> change) {
    List<String> variables = variables(call);
    Operand<FlagSet> given = flags(call, call.strings(1));
    if (variables.isEmpty()) {
      return run -> run.setFlags(change.apply(run.flags(), given.in(run)));
    }
    String name = variables.get(0);
    return run ->
        run.variables().set(name, change.apply(flagsIn(name, run), given.in(run)).toString());
  }

  /** Each flag becomes a string of its own. */
  static Operand<FlagSet> flags(Call call, List<String> written) {
    return call.weighedOperand(
        written,
        (strings, footprint) -> {
          FlagSet flags = FlagSet.of(strings);
          flags.names().forEach(footprint::add);
          return flags;
        });
  }

  static Condition hasFlag(Call call) {
    boolean regex = call.has(":regex");
    Comparison comparison = new Comparison(call, keys -> regex ? keys : FlagSet.words(keys));
    List<String> variables = variables(call);
    return run -> {
      List<String> flags = new ArrayList<>(variables.isEmpty() ? run.flags().names() : List.of());
      variables.forEach(name -> flags.addAll(flagsIn(name, run).names()));
      return comparison.matchesAnyString(run, flags);
    };
  }

  private static List<String> variables(Call call) {
    return call.strings(0).stream().map(call.scope()::variable).toList();
  }

  private static FlagSet flagsIn(String variable, Run run) {
    return FlagSet.of(List.of(run.variables().get(variable)));
  }
}
