package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Variables;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command and the test of the variables extension, RFC 5229. */
public final class SetAndString {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\\\]");

  /** The modifiers of section 4.1. */
  static final Signature MODIFIERS =
      Signature.EMPTY
          .with(Tag.oneOf("of :lower and :upper", ":lower", ":upper"))
          .with(Tag.oneOf("of :lowerfirst and :upperfirst", ":lowerfirst", ":upperfirst"))
          .with(Tag.of(":quotewildcard"), Tag.of(":length"));

  public static final Definition<Command> COMMAND =
      Definition.command(
          "set",
          Scope.VARIABLES,
          MODIFIERS.string("a variable").string("a value"),
          SetAndString::set);

  public static final Definition<Condition> TEST =
      Definition.test(
          "string",
          Scope.VARIABLES,
          Comparison.SIGNATURE.strings("a list of strings").strings("a list of keys"),
          SetAndString::string);

  private SetAndString() {}

  private static Condition string(Call call) throws ScriptException {
    Comparison comparison = Comparison.of(call);
    boolean counts = comparison.type() == MatchType.COUNT;
    Operand<List<String>> sources =
        call.operand(
            call.strings(0),
            all -> all.stream().filter(source -> !(counts && source.isEmpty())).toList());
    return run -> comparison.matchesAnyString(run, sources.in(run));
  }

  private static Command set(Call call) throws ScriptException {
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
    Set<String> given =
        MODIFIERS.tags().stream().map(Tag::name).filter(call::has).collect(Collectors.toSet());
    return value -> {
      char[] chars = value.toCharArray();
      changeCase(chars, chars.length, given.contains(":lower"), given.contains(":upper"));
      changeCase(
          chars,
          Math.min(1, chars.length),
          given.contains(":lowerfirst"),
          given.contains(":upperfirst"));
      String text = new String(chars);
      text = given.contains(":quotewildcard") ? WILDCARD.matcher(text).replaceAll("\\\\$0") : text;
      return given.contains(":length") ? Integer.toString(lengthOf(text)) : text;
    };
  }

  private static void changeCase(char[] chars, int end, boolean lower, boolean upper) {
    for (int i = 0; i < end && (lower || upper); i++) {
      if (chars[i] < 0x80) {
        chars[i] = lower ? Character.toLowerCase(chars[i]) : Character.toUpperCase(chars[i]);
      }
    }
  }

  private static int lengthOf(String text) {
    return text.codePointCount(0, text.length());
  }
}
