package io.casemap.sieve.internal.commands;

import io.casemap.internal.Ascii;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Variables;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The command and the test of the variables extension, RFC 5229. */
final class SetAndString {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\\\]");

  private SetAndString() {}

  static Condition string(Call call) {
    Comparison comparison = new Comparison(call);
    boolean counts = comparison.type() == MatchType.COUNT;
    Operand<List<String>> sources =
        call.operand(
            call.strings(0),
            all -> all.stream().filter(source -> !(counts && source.isEmpty())).toList());
    return run -> comparison.matchesAnyString(run, sources.in(run));
  }

  static Command set(Call call) {
    String name = call.scope().variable(call.string(0));
    if (call.scope().isConstant(call.string(1))
        && lengthOf(call.string(1)) > Variables.LONGEST_VALUE) {
      call.refuseUpload("a variable holds " + Variables.LONGEST_VALUE + " characters");
    }
    UnaryOperator<String> modifiers = modifiers(call);
    Operand<String> value =
        call.operand(call.strings(1), strings -> modifiers.apply(strings.get(0)));
    return run -> run.variables().set(name, value.in(run));
  }

  /** Section 4.1, in its order of precedence. Only the letters of ASCII change case. */
  static UnaryOperator<String> modifiers(Call call) {
    IntUnaryOperator all = caseChange(call.has(":lower"), call.has(":upper"));
    IntUnaryOperator first = caseChange(call.has(":lowerfirst"), call.has(":upperfirst"));
    boolean quotes = call.has(":quotewildcard");
    boolean measures = call.has(":length");
    return value -> {
      char[] chars = value.toCharArray();
      for (int i = 0; i < chars.length; i++) {
        chars[i] = (char) (i == 0 ? all.andThen(first) : all).applyAsInt(chars[i]);
      }
      String text = new String(chars);
      text = quotes ? WILDCARD.matcher(text).replaceAll("\\\\$0") : text;
      return measures ? Integer.toString(lengthOf(text)) : text;
    };
  }

  private static IntUnaryOperator caseChange(boolean lower, boolean upper) {
    return lower ? Ascii::toLowerCase : upper ? Ascii::toUpperCase : c -> c;
  }

  private static int lengthOf(String text) {
    return text.codePointCount(0, text.length());
  }
}
