package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The test ihave and the command error, RFC 5463. */
final class Ihave {
  /** These change how strings are read, so they must be required (section 4). */
  private static final Set<String> ONLY_BY_REQUIRE =
      Set.of(Scope.VARIABLES, EncodedCharacters.CAPABILITY);

  private Ihave() {}

  static Condition probe(Call call) {
    Scope scope = call.scope();
    call.check(call.strings(0).stream().allMatch(scope::isConstant), "cannot have variables");
    List<String> wanted =
        call.strings(0).stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .filter(name -> !scope.has(name))
            .toList();
    if (wanted.stream()
        .anyMatch(name -> ONLY_BY_REQUIRE.contains(name) || !call.language().supports(name))) {
      scope.failProbe();
      return run -> false;
    }
    List<String> gained = wanted.stream().flatMap(name -> scope.probe(name).stream()).toList();
    return run -> {
      run.enable(gained);
      return true;
    };
  }

  static Command error(Call call) {
    Operand<String> message = call.operand(call.string(0));
    return run -> {
      throw new ScriptException(message.in(run));
    };
  }
}
