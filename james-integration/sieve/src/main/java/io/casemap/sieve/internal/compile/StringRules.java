package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.EncodedCharacters;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Decodes and checks the strings of any statement, including one that the host implements. */
record StringRules(ScriptCompiler compiler, Statement statement) {
  /** Returns the statement with encoded characters decoded, and comparators in lower case. */
  Statement apply() {
    List<Argument> arguments = new ArrayList<>();
    boolean isComparator = false;
    for (Argument argument : statement.arguments()) {
      if (argument instanceof Argument.Strings strings) {
        Stream<String> values = strings.values().stream().map(this::decoded);
        argument =
            new Argument.Strings((isComparator ? values.map(this::comparator) : values).toList());
      }
      arguments.add(argument);
      isComparator = argument.equals(new Argument.Tagged(":comparator"));
    }
    return new Statement(
        statement.name(),
        List.copyOf(arguments),
        statement.tests(),
        statement.block(),
        statement.location());
  }

  private String decoded(String written) {
    if (!written.contains("${")) {
      return written;
    }
    Scope scope = compiler.scope;
    String value = written;
    if (scope.has(EncodedCharacters.CAPABILITY)) {
      value = EncodedCharacters.decode(written);
    } else if (EncodedCharacters.occurIn(written)) {
      warnOfMissing("An encoded character", EncodedCharacters.CAPABILITY);
    }
    Matcher reference = VariableNames.REFERENCE.matcher(value);
    while (reference.find()) {
      if (!scope.has(Scope.VARIABLES)) {
        warnOfMissing(reference.group(), Scope.VARIABLES);
      } else if (VariableNames.isMatchVariable(reference.group(1))) {
        VariableNames.checkMatchVariable(reference.group(1));
      } else {
        scope.variable(reference.group(1));
      }
    }
    return value;
  }

  private void warnOfMissing(String what, String capability) {
    compiler.warn(
        statement.location(),
        what + " is taken as it is written. Add: require \"" + capability + "\";");
  }

  private String comparator(String written) {
    String name = written.toLowerCase(Locale.ROOT);
    if (compiler.language.comparator(name).isEmpty()) {
      throw ScriptException.unknown("unknown comparator \"" + name + "\"");
    }
    if (!compiler.language.isImplicit(name)) {
      compiler.scope.require(Language.COMPARATOR_PREFIX + name);
    }
    return name;
  }
}
