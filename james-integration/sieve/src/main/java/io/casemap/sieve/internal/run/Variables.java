package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;

/** The variables that one script sees (RFC 5229, and RFC 6609 section 3.4). */
public final class Variables {
  /** A longer value is cut, which is no error (RFC 5229 section 6). */
  public static final int LONGEST_VALUE = 1 << 16;

  /**
   * The limit for a match variable. It is far below the limit for a string, so that a long header
   * cannot make an ordinary script fail.
   */
  private static final int LONGEST_MATCH = 1 << 13;

  /** Stops a script that keeps doubling a value. */
  private static final int TOO_MUCH_IN_A_STRING = 2 * LONGEST_VALUE;

  private static final int TOO_MUCH_IN_A_RUN = 1 << 25;

  /** For the values of all variables, and again for the strings of one list. */
  private static final int TOO_MUCH_AT_ONCE = 1 << 21;

  /** What all scripts of a run have in common. */
  static final class Shared {
    private final Map<String, String> globals = new HashMap<>();
    private long read;
    private long held;
  }

  private final Shared shared;
  private final Map<String, String> locals = new HashMap<>();
  private final Set<String> declaredGlobal = new HashSet<>();
  private final Map<Integer, String> matchesRead = new HashMap<>();
  private IntFunction<String> matches = number -> "";

  Variables(Shared shared) {
    this.shared = shared;
  }

  /** Takes a name in lower case, as do the other methods. */
  public String get(String name) {
    String value =
        VariableNames.isMatchVariable(name)
            ? matchesRead.computeIfAbsent(
                Integer.valueOf(name), number -> cut(matches.apply(number), LONGEST_MATCH))
            : homeOf(name).getOrDefault(withoutNamespace(name), "");
    shared.read += value.length();
    if (shared.read >= TOO_MUCH_IN_A_RUN) {
      throw tooMuch(TOO_MUCH_IN_A_RUN, "run");
    }
    return value;
  }

  public void set(String name, String value) {
    String kept = cut(value, LONGEST_VALUE);
    String replaced = homeOf(name).put(withoutNamespace(name), kept);
    shared.held += kept.length() - (replaced == null ? 0 : replaced.length());
    if (shared.held > TOO_MUCH_AT_ONCE) {
      throw tooMuch(TOO_MUCH_AT_ONCE, "run's values");
    }
  }

  public void declareGlobal(String name) {
    if (locals.containsKey(name)) {
      throw new ScriptException("\"" + name + "\" was set before it was declared global");
    }
    declaredGlobal.add(name);
  }

  /** The groups are only worked out at the first read, which puts them in place of this lambda. */
  public void setMatches(Supplier<IntFunction<String>> groups) {
    matches =
        number -> {
          matches = groups.get();
          return matches.apply(number);
        };
    matchesRead.clear();
  }

  public List<String> expand(List<String> written) {
    List<String> expanded = new ArrayList<>(written.size());
    long before = shared.read;
    for (String string : written) {
      expanded.add(expand(string, value -> value));
      if (shared.read - before > TOO_MUCH_AT_ONCE) {
        throw tooMuch(TOO_MUCH_AT_ONCE, "list");
      }
    }
    return expanded;
  }

  /** Passes each value through {@code quoting}. References inside a value are not expanded. */
  public String expand(String written, UnaryOperator<String> quoting) {
    Matcher reference = VariableNames.REFERENCE.matcher(written);
    StringBuilder expanded = new StringBuilder();
    int inserted = 0;
    while (reference.find()) {
      String value = quoting.apply(get(reference.group(1).toLowerCase(Locale.ROOT)));
      inserted += value.codePointCount(0, value.length());
      if (inserted >= TOO_MUCH_IN_A_STRING) {
        throw tooMuch(TOO_MUCH_IN_A_STRING, "string");
      }
      reference.appendReplacement(expanded, "");
      expanded.append(value);
    }
    return reference.appendTail(expanded).toString();
  }

  private Map<String, String> homeOf(String name) {
    return name.startsWith(VariableNames.GLOBAL) || declaredGlobal.contains(name)
        ? shared.globals
        : locals;
  }

  private static String withoutNamespace(String name) {
    return name.substring(name.indexOf('.') + 1);
  }

  /** At most so many characters from the start. */
  public static String cut(String value, int most) {
    return value.codePointCount(0, value.length()) <= most
        ? value
        : value.substring(0, value.offsetByCodePoints(0, most));
  }

  private static ScriptException tooMuch(int limit, String where) {
    return new ScriptException(
        "variables have reached the limit of " + limit + " characters in one " + where);
  }
}
