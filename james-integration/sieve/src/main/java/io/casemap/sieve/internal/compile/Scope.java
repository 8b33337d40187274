package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the compiler knows of one script so far. An included script has its own scope. */
public final class Scope {
  public static final String VARIABLES = "variables";
  public static final String INCLUDE = "include";

  private final Set<String> required = new HashSet<>();

  /** The capabilities that an "ihave" has found. A run can only use them after that test. */
  private final Set<String> probed = new HashSet<>();

  private final Set<String> probedAndUsed = new HashSet<>();
  private final List<Jump> loops = new ArrayList<>();
  private final Map<Object, Object> shared = new HashMap<>();
  private int failedProbes;

  Scope() {}

  void add(String capability) {
    required.addAll(withImplied(capability));
  }

  /** Returns what a run gains when it passes the "ihave" for this capability. */
  public List<String> probe(String capability) {
    probed.addAll(withImplied(capability));
    return withImplied(capability);
  }

  /** Notes an "ihave" that is false. From here on, the script may use what we do not know. */
  public void failProbe() {
    failedProbes++;
  }

  int failedProbes() {
    return failedProbes;
  }

  /** RFC 5235 section 3.2. */
  private static List<String> withImplied(String capability) {
    return capability.equals("spamtestplus")
        ? List.of(capability, "spamtest")
        : List.of(capability);
  }

  public boolean has(String capability) {
    return required.contains(capability);
  }

  /** Throws unless the script has required or probed the capability. "" always passes. */
  public void require(String capability) {
    if (capability.isEmpty() || has(capability)) {
      return;
    }
    if (!probed.contains(capability)) {
      throw ScriptException.unknown("the script must start with: require \"" + capability + "\";");
    }
    probedAndUsed.add(capability);
  }

  /** The capabilities from an "ihave" that were needed since this was last called. */
  Set<String> takeProbedAndUsed() {
    Set<String> used = Set.copyOf(probedAndUsed);
    probedAndUsed.clear();
    return used;
  }

  /** RFC 5229 section 3. */
  public boolean isConstant(String written) {
    return !has(VARIABLES) || !VariableNames.REFERENCE.matcher(written).find();
  }

  /** Checks the name of a variable that a command sets, and returns it in lower case. */
  public String variable(String written) {
    require(VARIABLES);
    if (!VariableNames.isSettable(written)) {
      throw new ScriptException("\"" + written + "\" is not the name of a variable");
    }
    require(written.contains(".") ? INCLUDE : "");
    return written.toLowerCase(Locale.ROOT);
  }

  /** The jumps that "break" out of the enclosing loops, the innermost last. */
  public List<Jump> loops() {
    return loops;
  }

  /** One object for all statements of the script that ask with an equal key. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    return type.cast(shared.computeIfAbsent(key, absent -> first.get()));
  }
}
