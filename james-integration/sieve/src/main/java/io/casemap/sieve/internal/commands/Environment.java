package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Run;
import java.util.Objects;
import java.util.Optional;

/** The environment test, RFC 5183. */
final class Environment {
  private Environment() {}

  static Condition compile(Call call) {
    Comparison comparison = new Comparison(call);
    Operand<String> name = call.operand(call.string(0));
    return run -> {
      String item = name.in(run);
      Optional<String> value = run.mail().account().environment(item).or(() -> standard(item, run));
      Optional<String> counted =
          value.filter(text -> !text.isEmpty() || comparison.type() != MatchType.COUNT);
      // An item that does not exist fails every test, even a :count.
      return value.isPresent() && comparison.matchesAnyString(run, counted.stream().toList());
    };
  }

  private static Optional<String> standard(String item, Run run) {
    return switch (item) {
      case "name" -> Optional.of("casemap");
      case "version" ->
          Optional.of(
              Objects.toString(Environment.class.getPackage().getImplementationVersion(), ""));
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
