package io.casemap.sieve.internal.words;

import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Variables;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.jsieve.exception.SyntaxException;

/** The command and the test of the variables extension, RFC 5229. */
public final class SetAndString {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\\\]");

  public static final Word<Word.Effect> COMMAND =
      Word.command(
          "set",
          Scope.VARIABLES,
          Signature.EMPTY
              .with(Tag.oneOf("of :lower and :upper", ":lower", ":upper"))
              .with(Tag.oneOf("of :lowerfirst and :upperfirst", ":lowerfirst", ":upperfirst"))
              .with(Tag.of(":quotewildcard"), Tag.of(":length"))
              .string("a variable")
              .string("a value"),
          SetAndString::set);

  private SetAndString() {}

  public static Word<Word.Condition> test(Matching matching) {
    return Word.test(
        "string",
        Scope.VARIABLES,
        Matching.SIGNATURE.strings("a list of strings").strings("a list of keys"),
        call -> {
          Comparison comparison = matching.read(call);
          return run -> {
            List<String> sources = run.expand(call.strings(0));
            sources.removeIf(source -> source.isEmpty() && comparison.is(":count"));
            return comparison.keys(call, run).matchesAnyString(sources);
          };
        });
  }

  private static Word.Effect set(Call call) throws SyntaxException {
    String name = VariableNames.settable(call.string(0), call.scope());
    String value = call.string(1);
    if (call.scope().isUpload()
        && call.scope().isConstant(value)
        && lengthOf(value) > Variables.LONGEST_VALUE) {
      throw new SyntaxException("a variable holds " + Variables.LONGEST_VALUE + " characters");
    }
    return run -> run.variables().set(name, modified(run.expand(value), call));
  }

  /** Section 4.1, in its order of precedence. Only the letters of ASCII change case. */
  private static String modified(String value, Call call) {
    char[] chars = value.toCharArray();
    changeCase(chars, chars.length, call.has(":lower"), call.has(":upper"));
    changeCase(chars, Math.min(1, chars.length), call.has(":lowerfirst"), call.has(":upperfirst"));
    String text = new String(chars);
    text = call.has(":quotewildcard") ? WILDCARD.matcher(text).replaceAll("\\\\$0") : text;
    return call.has(":length") ? Integer.toString(lengthOf(text)) : text;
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
