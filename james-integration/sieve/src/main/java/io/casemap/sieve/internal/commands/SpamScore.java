package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spamtest test, RFC 5235. It reads a status such as "Yes, score=7.1 required=5.0". */
final class SpamScore {
  private static final String NUMBER = "\\s*=\\s*(-?\\d{1,9}(?:\\.\\d{1,20})?(?:E-?\\d{1,2})?)";

  /** James's SpamAssassin mailet says "hits", and its Rspamd mailet "requiredScore". */
  private static final Pattern SCORE = Pattern.compile("(?i)\\b(?:score|hits)" + NUMBER);

  private static final Pattern REQUIRED = Pattern.compile("(?i)\\brequired(?:_?score)?" + NUMBER);
  private static final Pattern VERDICT = Pattern.compile("(?i)\\s*(?:(yes)|no)\\b");

  /** SpamAssassin's default. */
  private static final BigDecimal USUALLY_REQUIRED = BigDecimal.valueOf(5);

  /** The percentage of a score that is just the required one. */
  private static final int THRESHOLD = 50;

  private SpamScore() {}

  static Condition compile(Call call) {
    Comparison comparison = new Comparison(call);
    boolean asPercentage = call.has(":percent");
    return run -> {
      Optional<String> fromGateway =
          run.header().named("X-Spam-Status").stream().findFirst().map(Field::value);
      Optional<Integer> percentage =
          run.mail().spamStatus().or(() -> fromGateway).flatMap(SpamScore::percentageOf);
      if (percentage.isEmpty()) {
        return comparison.matchesAnyString(
            run, comparison.type() == MatchType.COUNT ? List.of() : List.of("0"));
      }
      // On the scale of 10, a 0 would mean that the message was not tested.
      int value = asPercentage ? percentage.get() : Math.max(1, percentage.get() / 10);
      return comparison.matchesAnyString(run, List.of(Integer.toString(value)));
    };
  }

  private static Optional<Integer> percentageOf(String status) {
    Matcher verdict = VERDICT.matcher(status);
    Optional<Boolean> spam =
        verdict.lookingAt() ? Optional.of(verdict.group(1) != null) : Optional.empty();
    Optional<BigDecimal> score = numberIn(status, SCORE);
    if (score.isEmpty()) {
      return spam.map(yes -> yes ? 100 : 0);
    }
    Optional<BigDecimal> required =
        numberIn(status, REQUIRED).filter(number -> number.signum() > 0);
    // Rounded down, so that only a score which reaches the required one reaches the threshold.
    int percentage =
        score
            .get()
            .multiply(BigDecimal.valueOf(THRESHOLD))
            .divide(required.orElse(USUALLY_REQUIRED), 0, RoundingMode.FLOOR)
            .max(BigDecimal.ZERO)
            .min(BigDecimal.valueOf(100))
            .intValue();
    if (required.isPresent() || spam.isEmpty()) {
      return Optional.of(percentage);
    }
    // We had to guess the required score, so the filter's verdict decides the side.
    return Optional.of(
        spam.get() ? Math.max(percentage, THRESHOLD) : Math.min(percentage, THRESHOLD - 1));
  }

  private static Optional<BigDecimal> numberIn(String status, Pattern pattern) {
    Matcher number = pattern.matcher(status);
    return number.find() ? Optional.of(new BigDecimal(number.group(1))) : Optional.empty();
  }
}
