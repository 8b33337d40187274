package io.casemap.documents.internal;

import io.casemap.internal.BoundedCache;
import io.casemap.mail.internal.files.DocumentReader.Unavailable;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * The files that hung or killed a child, by their digests. The machine may have been at fault, so
 * each is tried again, after a rest that doubles with each failure.
 */
final class RestingFiles {
  private static final Duration FIRST_REST = Duration.ofMinutes(1);
  private static final Duration LONGEST_REST = Duration.ofHours(6);

  private record Rest(String why, long startNanos, long nanos) {}

  private final BoundedCache<ByteBuffer, Rest> rests = BoundedCache.ofEntries(10_000);
  private final LongSupplier nanoTime;

  RestingFiles(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  void failed(ByteBuffer digest, String why) {
    Rest last = rests.get(digest);
    long nanos =
        last == null ? FIRST_REST.toNanos() : Math.min(2 * last.nanos, LONGEST_REST.toNanos());
    rests.put(digest, new Rest(why, nanoTime.getAsLong(), nanos));
  }

  void requireRested(ByteBuffer digest) throws Unavailable {
    Rest rest = rests.get(digest);
    if (rest != null && nanoTime.getAsLong() - rest.startNanos < rest.nanos) {
      throw new Unavailable(rest.why);
    }
  }
}
