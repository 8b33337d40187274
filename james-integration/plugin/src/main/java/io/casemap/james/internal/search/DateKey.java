package io.casemap.james.internal.search;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.model.SearchQuery.Criterion;
import org.apache.james.mailbox.model.SearchQuery.DateOperator;
import org.apache.james.mailbox.model.SearchQuery.HeaderCriterion;

/**
 * A key on a date that James would get wrong: it converts the Date header to UTC, which RFC 3501
 * section 6.4.4 disregards, and for YOUNGER and OLDER it puts the hour after midnight last.
 *
 * @param date a day or a second, counted from 1970
 */
record DateKey(
    MessageAttribute<OptionalLong> attribute, SearchQuery.DateComparator comparator, long date) {
  /** Empty for any other key. */
  static Optional<DateKey> of(Criterion criterion) {
    if (criterion instanceof HeaderCriterion header
        && header.getOperator() instanceof DateOperator sent) {
      long day = LocalDate.ofInstant(sent.getDate().toInstant(), ZoneOffset.UTC).toEpochDay();
      return Optional.of(new DateKey(MessageAttribute.SENT_DAY, sent.getType(), day));
    }
    if (criterion instanceof SearchQuery.InternalDateCriterion arrival
        && arrival.getOperator().getDateResultion() == SearchQuery.DateResolution.Second) {
      DateOperator within = arrival.getOperator();
      long second = within.getDate().toInstant().getEpochSecond();
      return Optional.of(new DateKey(MessageAttribute.ARRIVAL_SECOND, within.getType(), second));
    }
    return Optional.empty();
  }

  boolean matches(OptionalLong value) {
    return value.isPresent()
        && switch (comparator) {
          case BEFORE -> value.getAsLong() < date;
          case ON -> value.getAsLong() == date;
          case AFTER -> value.getAsLong() > date;
        };
  }
}
