package io.casemap.settings.internal;

import io.casemap.Collation;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of value that several keys take. A wrong one gets an IllegalArgumentException. */
public final class Values {
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d{1,12}) *(?:([KMG])(?:i?B)?)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern DURATION = Pattern.compile("([1-9]\\d{0,4}) *([smhd])");

  private Values() {}

  /** Whether the value holds ${env:NAME} or the like, which the server fills in. */
  public static boolean isVariable(String value) {
    return value.contains("${");
  }

  /** Whether what is written is this value, or a variable that may stand for it. */
  public static boolean mayBe(String written, String value) {
    return written.equalsIgnoreCase(value) || isVariable(written);
  }

  public static boolean isPassword(String key) {
    return key.endsWith(".password");
  }

  static long amount(String value, long least, long most) {
    Matcher amount = AMOUNT.matcher(value);
    if (amount.matches()) {
      long number = Long.parseLong(amount.group(1));
      int shift =
          amount.group(2) == null
              ? 0
              : 10 * (1 + "KMG".indexOf(amount.group(2).toUpperCase(Locale.ROOT)));
      if (number <= most >> shift && number << shift >= least) {
        return number << shift;
      }
    }
    throw new IllegalArgumentException(
        "expected a number from " + least + " to " + most + ", which may end in K, M or G");
  }

  static Collation comparator(String name) {
    return offered(name).stream()
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("expected one of " + offered("*")));
  }

  /** The matching collations that IMAP can use: those with all three operations. */
  public static List<Collation> offered(String pattern) {
    return Collation.matching(pattern).stream().filter(Collation::supportsSubstring).toList();
  }

  static Duration duration(String value) {
    Matcher duration = DURATION.matcher(value);
    if (!duration.matches()) {
      throw new IllegalArgumentException("expected a number that ends in s, m, h or d");
    }
    List<ChronoUnit> units =
        List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS);
    return Duration.of(
        Long.parseLong(duration.group(1)), units.get("smhd".indexOf(duration.group(2))));
  }
}
