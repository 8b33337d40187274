package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.List;
import java.util.Optional;

/** A statement whose arguments fit their {@link Signature}, while it is compiled. */
public final class Call {
  /** The commands before this one in its block: the last one's name, and whether any is an "if". */
  public record Preceding(String last, boolean hasIf) {
    static final Preceding NOTHING = new Preceding("", false);

    Preceding then(String name) {
      return new Preceding(name, hasIf || name.equals("if"));
    }
  }

  private final Statement statement;
  private final Signature.Fit arguments;
  private final Preceding preceding;
  private final ScriptCompiler compiler;

  Call(Statement statement, Signature.Fit arguments, Preceding preceding, ScriptCompiler compiler) {
    this.statement = statement;
    this.arguments = arguments;
    this.preceding = preceding;
    this.compiler = compiler;
  }

  public String name() {
    return statement.name();
  }

  public Statement statement() {
    return statement;
  }

  public Preceding preceding() {
    return preceding;
  }

  public Scope scope() {
    return compiler.scope();
  }

  public Language language() {
    return compiler.language();
  }

  public boolean has(String tag) {
    return arguments.chosen().containsValue(tag);
  }

  public String choice(String group, String byDefault) {
    return arguments.chosen().getOrDefault(group, byDefault);
  }

  /** The strings after a tag, or none if it is absent. Variables in them are not expanded. */
  public List<String> strings(String tag) {
    return arguments.values().get(tag) instanceof Argument.Strings strings
        ? strings.values()
        : List.of();
  }

  public Optional<String> string(String tag) {
    return strings(tag).stream().findFirst();
  }

  public Optional<Integer> number(String tag) {
    return Optional.ofNullable((Argument.Amount) arguments.values().get(tag))
        .map(Argument.Amount::value);
  }

  /** Empty if the position was left out. */
  public List<String> strings(int position) {
    return arguments.positions().get(position);
  }

  public String string(int position) {
    return strings(position).get(0);
  }

  public List<String> lastStrings() {
    return strings(arguments.positions().size() - 1);
  }

  /** Reads constant strings now, and others in each run. */
  public <T> Operand<T> operand(List<String> written, Operand.Reading<T> reading)
      throws ScriptException {
    return weighedOperand(written, (strings, footprint) -> reading.of(strings));
  }

  /** The same for a value that can be far larger than its strings. */
  public <T> Operand<T> weighedOperand(List<String> written, Operand.WeighedReading<T> reading)
      throws ScriptException {
    if (written.stream().allMatch(scope()::isConstant)) {
      T constant = reading.of(written, footprint());
      return run -> constant;
    }
    return run -> reading.of(run.variables().expand(written), Footprint.ofOneTest());
  }

  public Footprint footprint() {
    return compiler.footprint();
  }

  public Operand<List<String>> operand(List<String> written) throws ScriptException {
    return operand(written, strings -> strings);
  }

  public Operand<String> operand(String written) throws ScriptException {
    return operand(List.of(written), strings -> strings.get(0));
  }

  /** The string after a tag, if the tag is there. */
  public Operand<Optional<String>> optionalOperand(String tag) throws ScriptException {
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
  public void check(boolean holds, String rule) throws ScriptException {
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
