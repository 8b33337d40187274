package io.casemap.sieve.internal.syntax;

import java.util.Locale;
import java.util.regex.Pattern;

/** The syntax of variables: RFC 5229 section 3, and RFC 6609 section 3.4.2. */
public final class VariableNames {
  public static final String GLOBAL = "global.";
  public static final int LAST_MATCH_VARIABLE = 99;

  private static final String IDENTIFIER = "[A-Za-z_]\\w*+";
  private static final Pattern SETTABLE = Pattern.compile("(?i)(global\\.)?" + IDENTIFIER);
  private static final Pattern MATCH_VARIABLE = Pattern.compile("0*+\\d{0,2}");

  /** Group 1 is the name. */
  public static final Pattern REFERENCE =
      Pattern.compile(
          String.format(Locale.ROOT, "\\$\\{(\\d++|%1$s(?:\\.(?:\\d++|%1$s))*+)}", IDENTIFIER));

  private VariableNames() {}

  public static boolean isSettable(String name) {
    return SETTABLE.matcher(name).matches();
  }

  public static boolean isMatchVariable(String name) {
    return name.charAt(0) <= '9';
  }

  public static void checkMatchVariable(String name) {
    if (!MATCH_VARIABLE.matcher(name).matches()) {
      throw new ScriptException("the last match variable is ${" + LAST_MATCH_VARIABLE + "}");
    }
  }
}
