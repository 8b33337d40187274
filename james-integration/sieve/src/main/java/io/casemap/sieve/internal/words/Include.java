package io.casemap.sieve.internal.words;

import io.casemap.sieve.internal.run.Includes;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.ScriptNames;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.List;
import org.apache.jsieve.exception.SyntaxException;

/** RFC 6609. {@link Includes} runs the scripts. */
public final class Include {
  public static final List<Word<Word.Effect>> COMMANDS =
      List.of(
          Word.command(
              "include",
              Scope.INCLUDE,
              Signature.EMPTY
                  .with(Tag.oneOf("location", ":personal", ":global"))
                  .with(Tag.of(":once"), Tag.of(":optional"))
                  .string("the name of a script"),
              Include::include),
          Word.command(
              "return",
              Scope.INCLUDE,
              Signature.EMPTY,
              call ->
                  run -> {
                    throw new Includes.ReturnException();
                  }),
          Word.command(
              "global",
              Scope.INCLUDE,
              Signature.EMPTY.strings("a list of variables"),
              Include::global));

  private Include() {}

  private static Word.Effect include(Call call) throws SyntaxException {
    if (!call.scope().isConstant(call.string(0))) {
      throw new SyntaxException("the name of a script cannot have variables");
    }
    if (!ScriptNames.isValid(call.string(0))) {
      throw new SyntaxException(ScriptNames.RULE);
    }
    Includes.Name name = new Includes.Name(call.string(0), call.has(":global"));
    return run -> run.includes().include(run, name, call.has(":once"), call.has(":optional"));
  }

  private static Word.Effect global(Call call) throws SyntaxException {
    List<String> names = new ArrayList<>();
    for (String written : call.strings(0)) {
      if (written.contains(".")) {
        throw new SyntaxException("\"global\" takes names without a namespace");
      }
      names.add(VariableNames.settable(written, call.scope()));
    }
    return run -> {
      for (String name : names) {
        run.variables().declareGlobal(name);
      }
    };
  }
}
