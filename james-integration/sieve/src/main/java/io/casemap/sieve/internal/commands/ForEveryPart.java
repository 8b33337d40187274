package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.search.BodyParts;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.run.Parts;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Variables;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The commands foreverypart, break and extracttext, RFC 5703 sections 3 and 7. */
final class ForEveryPart {
  /** For each part, as much as a variable holds. A walk for each would take quadratic time. */
  private static final Run.Finding<List<String>> TEXTS =
      run ->
          BodyParts.textOfEach(
              run.wholeMessage(), text -> Variables.cut(text, Variables.LONGEST_VALUE));

  private ForEveryPart() {}

  static Command loop(Call call) {
    List<Jump> loops = call.scope().loops();
    if (loops.size() == Parts.DEEPEST_LOOP) {
      throw Parts.tooDeep();
    }
    Jump exit = new Jump(call.string(":name").orElse(null));
    loops.add(exit);
    Command body = call.block();
    loops.remove(loops.size() - 1);
    Command loop = run -> run.parts().forEach(body);
    return run -> exit.endOf(loop, run);
  }

  static Command leave(Call call) {
    Optional<String> name = call.string(":name");
    String called = name.map(text -> " called \"" + text + "\"").orElse("");
    return call.scope().loops().stream()
        .filter(loop -> name.isEmpty() || name.get().equals(loop.getMessage()))
        .reduce((outer, inner) -> inner)
        .orElseThrow(
            () -> new ScriptException("\"break\" must be inside a \"foreverypart\"" + called));
  }

  static Command extractText(Call call) {
    String variable = call.scope().variable(call.string(0));
    call.check(!call.scope().loops().isEmpty(), "must be inside a \"foreverypart\"");
    int most = call.number(":first").orElse(Variables.LONGEST_VALUE);
    UnaryOperator<String> modifiers = SetAndString.modifiers(call);
    return run -> {
      String text = Variables.cut(run.once(TEXTS).get(run.parts().current()), most);
      run.variables().set(variable, modifiers.apply(text));
    };
  }
}
