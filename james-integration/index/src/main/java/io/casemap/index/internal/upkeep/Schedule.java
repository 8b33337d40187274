package io.casemap.index.internal.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/**
 * How much the indexer does unasked.
 *
 * @param fillRate the stored messages that it indexes in a second, or 0 for none
 * @param zone says when it is night
 */
public record Schedule(Duration sweepEvery, int fillRate, ZoneId zone) {
  /** The longest wait before the index, which all users need, is tried again. */
  static final Duration RETRY_INDEX = Duration.ofSeconds(15);

  /** The same for a message, a mailbox or a round. */
  static final Duration RETRY_MAIL = Duration.ofHours(1);

  private static final LocalTime NIGHT_BEGINS = LocalTime.of(3, 0);
  private static final Duration NIGHT = Duration.ofHours(2);
  private static final Duration DAY = Duration.ofDays(1);

  /** An interval of whole days ends at night, or a day late on a server that is off at night. */
  boolean isSweepDue(Instant lastStarted, Instant now) {
    if (!sweepEvery.equals(Duration.ofDays(sweepEvery.toDays()))) {
      return !now.isBefore(lastStarted.plus(sweepEvery));
    }
    ZonedDateTime night = now.atZone(zone).with(NIGHT_BEGINS);
    boolean isNight =
        !now.isBefore(night.toInstant()) && now.isBefore(night.plus(NIGHT).toInstant());
    return isNight
        ? lastStarted.isBefore(night.minusDays(sweepEvery.toDays() - 1).toInstant())
        : now.isAfter(lastStarted.plus(sweepEvery).plus(DAY));
  }

  /** No wait of a sweep is longer than its interval. */
  Duration capped(Duration wait) {
    return wait.compareTo(sweepEvery) < 0 ? wait : sweepEvery;
  }
}
