package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import java.util.List;
import java.util.Set;

/** The control commands of RFC 5228 section 3, and the tests that only combine other tests. */
final class Control {
  private Control() {}

  static Command conditional(Call call) {
    Condition condition = call.name().equals("else") ? run -> true : untilOneIs(false, call);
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

  static Command alternative(Call call) {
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

  static Condition not(Call call) {
    List<Condition> tests = testsOf(call);
    call.check(tests.size() == 1, "takes one test");
    Condition test = tests.get(0);
    return run -> !test.holds(run);
  }

  private static List<Condition> testsOf(Call call) {
    call.check(!call.statement().tests().isEmpty(), "needs a test");
    return call.tests();
  }

  /** Runs tests from left to right, and no further than the first that gives {@code decisive}. */
  static Condition untilOneIs(boolean decisive, Call call) {
    List<Condition> tests = testsOf(call);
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
