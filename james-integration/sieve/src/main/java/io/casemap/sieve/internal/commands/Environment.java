package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.Objects;
import java.util.Optional;

/** The environment test, RFC 5183. */
public final class Environment {
  public static final Definition<Condition> TEST =
      Definition.test(
          "environment",
          "environment",
          Comparison.SIGNATURE.string("the name of an item").strings("a list of keys"),
          Environment::compile);

  private Environment() {}

  private static Condition compile(Call call) throws ScriptException {
    Comparison comparison = Comparison.of(call);
    Operand<String> name = call.operand(call.string(0));
    return run -> {
      String item = name.in(run);
      Optional<String> hosts = run.mail().account().environment(item);
      Optional<String> value = hosts.isPresent() ? hosts : standard(item, run);
      // An item that does not exist fails every test, even a :count.
      return value.isPresent()
          && comparison.matchesAnyString(
              run,
              value.filter(text -> !text.isEmpty() || comparison.type() != MatchType.COUNT).stream()
                  .toList());
    };
  }

  private static Optional<String> standard(String item, Run run) throws ScriptException {
    return switch (item) {
      case "name" -> Optional.of("casemap");
      case "version" ->
          Optional.of(
              Objects.requireNonNullElse(
                  Environment.class.getPackage().getImplementationVersion(), ""));
      case "location" -> Optional.of("MDA");
      case "phase" -> Optional.of("during");
      case "domain" ->
          run.mail().envelope("to").stream()
              .findFirst()
              .filter(to -> to.contains("@"))
              .map(to -> to.substring(to.lastIndexOf('@') + 1));
      default -> Optional.empty();
    };
  }
}
