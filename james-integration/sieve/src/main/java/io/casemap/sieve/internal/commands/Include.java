package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Includes;
import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptNames;
import java.util.ArrayList;
import java.util.List;

/** RFC 6609. {@link Includes} runs the scripts. */
public final class Include {
  public static final List<Definition<Command>> COMMANDS =
      List.of(
          Definition.command(
              "include",
              Scope.INCLUDE,
              Signature.EMPTY
                  .with(Tag.oneOf("location", ":personal", ":global"))
                  .with(Tag.of(":once"), Tag.of(":optional"))
                  .string("the name of a script"),
              Include::include),
          Definition.command(
              "return",
              Scope.INCLUDE,
              Signature.EMPTY,
              call ->
                  run -> {
                    throw Jump.RETURN;
                  }),
          Definition.command(
              "global",
              Scope.INCLUDE,
              Signature.EMPTY.strings("a list of variables"),
              Include::global));

  private Include() {}

  private static Command include(Call call) throws ScriptException {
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

  private static Command global(Call call) throws ScriptException {
    List<String> names = new ArrayList<>();
    for (String written : call.strings(0)) {
      call.check(!written.contains("."), "takes names without a namespace");
      names.add(call.scope().variable(written));
    }
    return run -> {
      for (String name : names) {
        run.variables().declareGlobal(name);
      }
    };
  }
}
