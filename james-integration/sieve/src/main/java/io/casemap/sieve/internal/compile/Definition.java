package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.ScriptException;

/**
 * A command or a test of the language.
 *
 * @param <T> {@link Command} or {@link Condition}
 * @param capability what a script must require to use it, or ""
 */
public record Definition<T>(
    String name, String capability, Signature signature, Translation<T> translation) {
  /** Compiles a call, and throws for each fault that can be found without a message. */
  public interface Translation<T> {
    T compile(Call call) throws ScriptException;
  }

  public static Definition<Command> command(
      String name, String capability, Signature signature, Translation<Command> translation) {
    return new Definition<>(name, capability, signature, translation);
  }

  public static Definition<Condition> test(
      String name, String capability, Signature signature, Translation<Condition> translation) {
    return new Definition<>(name, capability, signature, translation);
  }

  /** Whether jSieve has it too, and lets a script use it without a "require". */
  public boolean isBasic() {
    return capability.isEmpty();
  }
}
