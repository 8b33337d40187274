package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Relation;
import java.util.List;
import java.util.regex.Pattern;

/** Warnings about tests that are valid, but will not do what their author plainly meant. */
final class Pitfalls {
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern SIGNED_OR_FRACTION =
      Pattern.compile("[-+]\\d.*|\\d*[.,]\\d*[1-9]\\d*");
  private static final Pattern WILDCARD_ADDRESS = Pattern.compile("\\*[@.]\\w.*|.*\\w[@.]\\*");

  /** The patterns here are not linear, and no number or address is longer. */
  private static final int LONGEST_KEY = 256;

  private Pitfalls() {}

  /** Takes the keys that have no variables. */
  static void inKeys(
      Call call, List<String> keys, MatchType type, Relation relation, Comparator comparator) {
    boolean numeric = comparator.equals(Comparator.ASCII_NUMERIC);
    // Dates have a fixed width, so their order as text is right.
    boolean ordersAsText =
        !numeric
            && relation != Relation.EQ
            && relation != Relation.NE
            && !call.name().endsWith("date");
    boolean asciiUnasked =
        comparator.equals(Comparator.ASCII_CASEMAP)
            && !call.has(":comparator")
            && !call.name().equals("hasflag");
    for (String key : keys) {
      if (key.length() > LONGEST_KEY) {
        continue;
      }
      // A count of 1 or more is the same in both orders.
      if (ordersAsText && DIGITS.matcher(key).matches() && !key.equals("0") && !key.equals("1")) {
        call.warn(
            "Numbers are compared as text here, so \"10\" is less than \"9\". Add :comparator \"i;ascii-numeric\", and require \"comparator-i;ascii-numeric\".");
      } else if (numeric && SIGNED_OR_FRACTION.matcher(key).matches()) {
        call.warn(
            "i;ascii-numeric knows neither signs nor fractions, so it misreads \""
                + key
                + "\". Use a whole number, or \"spamtest\" for a spam score.");
      } else if (asciiUnasked
          && key.codePoints()
              .anyMatch(c -> c > 0x7F && (Character.isUpperCase(c) || Character.isLowerCase(c)))) {
        call.warn(
            "Case is only ignored for the letters of ASCII here. Add :comparator \"i;unicode-casemap\", and require \"comparator-i;unicode-casemap\".");
      } else if ((type == MatchType.IS || type == MatchType.CONTAINS)
          && WILDCARD_ADDRESS.matcher(key).matches()) {
        call.warn("The * in \"" + key + "\" is no wildcard under " + type + ". Use :matches.");
      }
    }
  }

  static void inFieldNames(Call call, List<String> names) {
    for (String name : names) {
      if (call.scope().isConstant(name) && !FieldSelection.isName(name)) {
        call.warn(
            "No header field is called \""
                + name
                + "\". Write the name alone, without a colon or spaces.");
      }
    }
  }

  static void inAddressTest(Call call, MatchType type, String part) {
    for (String key : call.lastStrings()) {
      if (!type.isBasic() || key.length() > LONGEST_KEY || !call.scope().isConstant(key)) {
        continue;
      }
      if (part.equals(":domain") && key.contains("@")) {
        call.warn(
            "A :domain has no @, so \""
                + key
                + "\" never matches. Leave out the @ and what stands before it.");
      } else if (key.contains("<") && key.endsWith(">")) {
        call.warn(
            "An address is compared without its name and brackets, so \""
                + key
                + "\" never matches. Write the address alone, or use \"header\".");
      } else if (type == MatchType.IS
          && part.equals(":all")
          && key.matches("@?[\\w-]+(\\.[\\w-]+)+")) {
        call.warn("\"" + key + "\" is not a whole address. Use :domain, with a key that has no @.");
      }
    }
    for (String name : call.name().equals("envelope") ? call.strings(0) : List.<String>of()) {
      if (call.scope().isConstant(name) && !name.matches("(?i)from|to")) {
        call.warn(
            "The envelope has only \"from\" and \"to\". Use \"address\" for \"" + name + "\".");
      }
    }
  }
}
