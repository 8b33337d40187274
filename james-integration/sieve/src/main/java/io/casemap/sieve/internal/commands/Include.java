package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Includes;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptNames;
import java.util.ArrayList;
import java.util.List;

/** RFC 6609. {@link Includes} runs the scripts. */
final class Include {
  private Include() {}

  static Command include(Call call) {
    if (!call.scope().isConstant(call.string(0))) {
      throw new ScriptException("the name of a script cannot have variables");
    }
    if (!ScriptNames.isValid(call.string(0))) {
      throw new ScriptException(ScriptNames.RULE);
    }
    Includes.Name name = new Includes.Name(call.string(0), call.has(":global"));
    boolean once = call.has(":once");
    boolean optional = call.has(":optional");
    return run -> run.includes().include(run, name, once, optional);
  }

  static Command global(Call call) {
    List<String> names = new ArrayList<>();
    for (String written : call.strings(0)) {
      call.check(!written.contains("."), "takes names without a namespace");
      names.add(call.scope().variable(written));
    }
    return run -> names.forEach(run.variables()::declareGlobal);
  }
}
