package io.casemap.james.internal.search;

import java.util.Date;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.model.SearchQuery.Criterion;
import org.apache.james.mailbox.model.SearchQuery.DateOperator;

/** A key on a message's size or on one of its dates. They never change, so the cache has them. */
record NumberKey(MessageAttribute<OptionalLong> attribute, LongPredicate test) {
  private static final int SECONDS_PER_DAY = 86_400;

  /** Empty for any other key. */
  static Optional<NumberKey> of(Criterion criterion) {
    if (criterion instanceof SearchQuery.HeaderCriterion header
        && header.getOperator() instanceof DateOperator sent) {
      // The day counts as the header writes it, whatever its zone (RFC 3501 section 6.4.4).
      LongPredicate test = onSeconds(sent);
      return Optional.of(
          new NumberKey(MessageAttribute.SENT_DAY, day -> test.test(day * SECONDS_PER_DAY)));
    }
    if (criterion instanceof SearchQuery.InternalDateCriterion arrival) {
      return Optional.of(
          new NumberKey(MessageAttribute.ARRIVAL_SECOND, onSeconds(arrival.getOperator())));
    }
    if (criterion instanceof SearchQuery.SizeCriterion size) {
      return Optional.of(new NumberKey(MessageAttribute.SIZE, onNumbers(size.getOperator())));
    }
    return Optional.empty();
  }

  boolean matches(OptionalLong value) {
    return value.isPresent() && test.test(value.getAsLong());
  }

  static LongPredicate onNumbers(SearchQuery.NumericOperator operator) {
    long bound = operator.getValue();
    return switch (operator.getType()) {
      case LESS_THAN -> number -> number < bound;
      case EQUALS -> number -> number == bound;
      case GREATER_THAN -> number -> number > bound;
    };
  }

  /** Tests seconds since 1970: YOUNGER and OLDER by the second, other keys by the day in UTC. */
  static LongPredicate onSeconds(DateOperator operator) {
    int unit =
        operator.getDateResultion() == SearchQuery.DateResolution.Second ? 1 : SECONDS_PER_DAY;
    long bound = Math.floorDiv(secondOf(operator.getDate()), unit);
    return switch (operator.getType()) {
      case BEFORE -> second -> Math.floorDiv(second, unit) < bound;
      case ON -> second -> Math.floorDiv(second, unit) == bound;
      case AFTER -> second -> Math.floorDiv(second, unit) > bound;
    };
  }

  static long secondOf(Date date) {
    return date.toInstant().getEpochSecond();
  }
}
