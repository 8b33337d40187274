package io.casemap.documents.internal;

import io.casemap.internal.Backoff;
import io.casemap.internal.BoundedCache;
import io.casemap.mail.internal.files.DocumentReader.Unavailable;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;

/**
 * The files that hung or killed a child, by their digests. The machine may have been at fault, so
 * each is tried again, after a rest that doubles with each failure.
 */
final class RestingFiles {
  private static final Duration FIRST_REST = Duration.ofMinutes(1);
  private static final Duration LONGEST_REST = Duration.ofHours(6);

  private record Rest(String why, Backoff backoff) {}

  private final BoundedCache<ByteBuffer, Rest> rests = BoundedCache.ofEntries(10_000);
  private final InstantSource clock;

  RestingFiles(InstantSource clock) {
    this.clock = clock;
  }

  void failed(ByteBuffer digest, String why) {
    Rest last = rests.get(digest);
    Backoff backoff = last == null ? new Backoff(FIRST_REST, LONGEST_REST) : last.backoff;
    backoff.failed(clock.instant());
    rests.put(digest, new Rest(why, backoff));
  }

  void requireRested(ByteBuffer digest) throws Unavailable {
    Rest rest = rests.get(digest);
    if (rest != null && !rest.backoff.isOver(clock.instant())) {
      throw new Unavailable(rest.why);
    }
  }
}
