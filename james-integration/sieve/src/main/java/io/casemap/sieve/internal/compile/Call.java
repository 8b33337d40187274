package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A statement that fits its {@link Definition}, while it is compiled. */
public final class Call extends Arguments {
  /** The name of a block's last command so far, and whether any was an "if". */
  public record Preceding(String last, boolean hasIf) {}

  private final Statement statement;
  private final ScriptCompiler compiler;

  Call(Statement statement, Definition<?> definition, ScriptCompiler compiler) {
    super(statement, definition, compiler.scope);
    this.statement = statement;
    this.compiler = compiler;
  }

  public String name() {
    return statement.name();
  }

  public Statement statement() {
    return statement;
  }

  /** The commands before this one in its block. Compiling a block overwrites them. */
  public Preceding preceding() {
    return compiler.preceding;
  }

  public Scope scope() {
    return compiler.scope;
  }

  public Language language() {
    return compiler.language;
  }

  /** Reads constant strings now, and others in each run. */
  public <T> Operand<T> operand(List<String> written, Function<List<String>, T> reading) {
    return weighedOperand(written, (strings, footprint) -> reading.apply(strings));
  }

  /** The same for a value that can be far larger than its strings, and adds to a footprint. */
  public <T> Operand<T> weighedOperand(
      List<String> written, BiFunction<List<String>, Footprint, T> reading) {
    if (written.stream().allMatch(scope()::isConstant)) {
      T constant = reading.apply(written, footprint());
      return run -> constant;
    }
    return run -> reading.apply(run.variables().expand(written), Footprint.ofOneTest());
  }

  public Footprint footprint() {
    return compiler.footprint;
  }

  public Operand<List<String>> operand(List<String> written) {
    return operand(written, strings -> strings);
  }

  public Operand<String> operand(String written) {
    return operand(List.of(written), strings -> strings.get(0));
  }

  /** The string after a tag, if the tag is there. */
  public Operand<Optional<String>> optionalOperand(String tag) {
    return operand(strings(tag), strings -> strings.stream().findFirst());
  }

  /** Compiles the nested tests. */
  public List<Condition> tests() {
    return compiler.tests(statement);
  }

  /** Compiles the block, after the tests if there are any. */
  public Command block() {
    return compiler.block(statement);
  }

  /** Fails the statement unless the rule holds. The rule completes a sentence after its name. */
  public void check(boolean holds, String rule) {
    if (!holds) {
      throw new ScriptException("\"" + name() + "\" " + rule);
    }
  }

  /** Notes a fault that refuses an upload but does not stop a stored script from running. */
  public void refuseUpload(String reason) {
    compiler.refuseUpload(new ScriptException(reason).at(statement.location()));
  }

  /** Warns of valid code that will not do what its author meant. End the text with the fix. */
  public void warn(String text) {
    compiler.warn(statement.location(), text);
  }
}
