package io.casemap.sieve.internal.syntax;

import java.util.regex.Pattern;

/**
 * The names of scripts (RFC 5804 section 1.6). James lists names unescaped, and its file repository
 * takes them for paths, even to others' scripts.
 */
public final class ScriptNames {
  public static final String RULE =
      "A script name has 1 to 255 characters, and no control, quote, slash or backslash. The names"
          + " . .. .active .quota and .casemap-* are reserved.";

  private static final Pattern VALID =
      Pattern.compile(
          "(?!(?:\\.|\\.\\.|\\.active|\\.quota|\\.casemap-\\p{XDigit}{64}.*| *)$)"
              + "[^\\p{Cc}\u2028\u2029\"\\\\/]{1,255}");

  private ScriptNames() {}

  public static boolean isValid(String name) {
    return VALID.matcher(name).matches();
  }
}
