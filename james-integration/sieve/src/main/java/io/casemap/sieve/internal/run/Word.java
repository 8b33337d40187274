package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.Signature;
import java.io.IOException;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.exception.SieveException;

/**
 * A command or a test that we implement.
 *
 * @param <T> {@link Effect} for a command, {@link Condition} for a test
 * @param capability what a script must require to use it, or ""
 */
public record Word<T>(String name, String capability, Signature signature, Compiler<T> compiler) {
  /** What a command does. */
  public interface Effect {
    void apply(Run run) throws SieveException, IOException;
  }

  /** What a test asks. */
  public interface Condition {
    boolean holds(Run run) throws SieveException, IOException;
  }

  /** Refuses every fault that shows without a message. An upload only compiles. */
  public interface Compiler<T> {
    T compile(Call call) throws SieveException;
  }

  public static Word<Effect> command(
      String name, String capability, Signature signature, Compiler<Effect> compiler) {
    return new Word<>(name, capability, signature, compiler);
  }

  public static Word<Condition> test(
      String name, String capability, Signature signature, Compiler<Condition> compiler) {
    return new Word<>(name, capability, signature, compiler);
  }

  public T compile(Arguments arguments, Scope scope) throws SieveException {
    scope.require(capability);
    return compiler.compile(signature.read(name, arguments, scope));
  }
}
