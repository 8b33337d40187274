package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The test ihave and the command error, RFC 5463. */
public final class Ihave {
  private static final String CAPABILITY = "ihave";

  /** These change how strings are read, so they must be required (section 4). */
  private static final Set<String> ONLY_BY_REQUIRE =
      Set.of(Scope.VARIABLES, EncodedCharacters.CAPABILITY);

  public static final Definition<Condition> TEST =
      Definition.test(
          "ihave", CAPABILITY, Signature.EMPTY.strings("a list of capabilities"), Ihave::probe);

  public static final Definition<Command> ERROR =
      Definition.command("error", CAPABILITY, Signature.EMPTY.string("a message"), Ihave::error);

  private Ihave() {}

  private static Condition probe(Call call) throws ScriptException {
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
    List<String> gained = new ArrayList<>();
    wanted.forEach(name -> gained.addAll(scope.probe(name)));
    return run -> {
      run.enable(gained);
      return true;
    };
  }

  private static Command error(Call call) throws ScriptException {
    Operand<String> message = call.operand(call.string(0));
    return run -> {
      throw new ScriptException(message.in(run));
    };
  }
}
