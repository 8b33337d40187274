package io.casemap.sieve.internal.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jsieve.exception.SyntaxException;

/** The syntax of variables: RFC 5229 section 3, and RFC 6609 section 3.4.2. */
public final class VariableNames {
  public static final String GLOBAL = "global.";
  public static final int LAST_MATCH_VARIABLE = 99;

  private static final String IDENTIFIER = "[A-Za-z_]\\w*+";
  private static final Pattern SETTABLE = Pattern.compile("(?i)(global\\.)?" + IDENTIFIER);
  private static final Pattern MATCH_VARIABLE = Pattern.compile("0*+\\d{0,2}");

  /** Group 1 is the name. */
  public static final Pattern REFERENCE =
      Pattern.compile("\\$\\{(\\d++|%1$s(?:\\.(?:\\d++|%1$s))*+)}".formatted(IDENTIFIER));

  private VariableNames() {}

  /** Checks a name that a command sets, and returns it in lower case. */
  public static String settable(String written, Scope scope) throws SyntaxException {
    scope.require(Scope.VARIABLES);
    if (!SETTABLE.matcher(written).matches()) {
      throw new SyntaxException("\"" + written + "\" is not the name of a variable");
    }
    scope.require(written.contains(".") ? Scope.INCLUDE : "");
    return written.toLowerCase(Locale.ROOT);
  }

  public static boolean isMatchVariable(String name) {
    return name.charAt(0) <= '9';
  }

  public static void checkReferences(String written, Scope scope) throws SyntaxException {
    Matcher reference = REFERENCE.matcher(written);
    while (reference.find()) {
      String name = reference.group(1);
      if (!isMatchVariable(name)) {
        settable(name, scope);
      } else if (!MATCH_VARIABLE.matcher(name).matches()) {
        throw new SyntaxException("the last match variable is ${" + LAST_MATCH_VARIABLE + "}");
      }
    }
  }
}
