package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexFormat;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.Executor;

/**
 * What a server gives the upkeep of its index.
 *
 * @param background runs what may take long: rewriting the files, and examining a failure
 */
record UpkeepContext(
    IndexFormat format,
    MailStore store,
    Schedule schedule,
    UpkeepLog log,
    InstantSource clock,
    Executor background) {
  Instant now() {
    return clock.instant();
  }
}
