package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Set;

/** The control commands of RFC 5228 section 3, and the tests that only combine other tests. */
public final class Control {
  private static final Signature WITH_TESTS = Signature.EMPTY.with(Signature.Trait.TESTS);

  /** jSieve ignores arguments before the test. */
  private static final Signature BRANCH =
      WITH_TESTS.with(Signature.Trait.BLOCK).with(Signature.Trait.ANY_ARGUMENTS);

  public static final List<Definition<Command>> COMMANDS =
      List.of(
          // The compiler has already taken note of the capabilities.
          Definition.command(
              "require", "", Signature.EMPTY.strings("a list of capabilities"), call -> run -> {}),
          Definition.command(
              "stop",
              "",
              Signature.EMPTY,
              call ->
                  run -> {
                    throw Jump.STOP;
                  }),
          Definition.command("if", "", BRANCH, Control::conditional),
          Definition.command("elsif", "", BRANCH, Control::alternative),
          Definition.command(
              "else", "", Signature.EMPTY.with(Signature.Trait.BLOCK), Control::alternative));

  public static final List<Definition<Condition>> TESTS =
      List.of(
          Definition.test("true", "", Signature.EMPTY, call -> run -> true),
          Definition.test("false", "", Signature.EMPTY, call -> run -> false),
          Definition.test("allof", "", WITH_TESTS, call -> untilOneIs(false, testsOf(call))),
          Definition.test("anyof", "", WITH_TESTS, call -> untilOneIs(true, testsOf(call))),
          Definition.test("not", "", WITH_TESTS, Control::not));

  private Control() {}

  private static Command conditional(Call call) throws ScriptException {
    Condition condition =
        call.name().equals("else") ? run -> true : untilOneIs(false, testsOf(call));
    Command block = call.block();
    return run -> {
      boolean taken = condition.holds(run);
      if (taken) {
        block.execute(run);
      }
      // Set after the block, because an "if" inside it overwrites the flag.
      run.setBranchTaken(taken);
    };
  }

  private static Command alternative(Call call) throws ScriptException {
    String rule = "must follow \"if\" or \"elsif\"";
    if (!Set.of("if", "elsif").contains(call.preceding().last())) {
      // jSieve lets other commands stand between them.
      call.check(call.preceding().hasIf(), rule);
      call.refuseUpload("\"" + call.name() + "\" " + rule);
    }
    Command branch = conditional(call);
    return run -> {
      if (!run.isBranchTaken()) {
        branch.execute(run);
      }
    };
  }

  private static Condition not(Call call) throws ScriptException {
    List<Condition> tests = testsOf(call);
    call.check(tests.size() == 1, "takes one test");
    Condition test = tests.get(0);
    return run -> !test.holds(run);
  }

  private static List<Condition> testsOf(Call call) throws ScriptException {
    call.check(!call.statement().tests().isEmpty(), "needs a test");
    return call.tests();
  }

  /** Runs tests from left to right, and no further than the first that gives {@code decisive}. */
  private static Condition untilOneIs(boolean decisive, List<Condition> tests) {
    if (tests.size() == 1) {
      return tests.get(0);
    }
    return run -> {
      for (Condition test : tests) {
        if (test.holds(run) == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }
}
