package io.casemap.cli.install;

import java.util.regex.Pattern;

/** Keeps passwords out of what is printed. */
final class Secrets {
  private static final String KEY = "[\\w.-]*(?:pass|secret|token)[\\w.-]*";
  private static final String VARIABLE = "\\$\\{\\w+:[\\w.]+}\\s*$";
  private static final Pattern SECRET =
      Pattern.compile(
          "(?is)(^[-+ #!\t]*"
              + KEY
              + "\\s*[=:]\\s*)(?!"
              + VARIABLE
              + ")\\S.*|(<"
              + KEY
              + ">)[^<]+|(://)\\S*(?=@)");

  private Secrets() {}

  /** Without the value of a property or element that names a secret, or the user of a URL. */
  static String hide(String line) {
    return SECRET.matcher(line).replaceAll("$1$2$3********");
  }

  static boolean areIn(String text) {
    return text.lines().anyMatch(line -> !hide(line).equals(line));
  }
}
