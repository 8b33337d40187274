package io.casemap.documents.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RestingFilesTest {
  @Test
  void theRestDoublesFromAMinuteToSixHours() throws Exception {
    AtomicLong nanos = new AtomicLong();
    RestingFiles files = new RestingFiles(() -> Instant.EPOCH.plusNanos(nanos.get()));
    ByteBuffer file = ByteBuffer.wrap(new byte[] {1});
    for (int minutes : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360}) {
      files.failed(file, "it hangs");
      files.requireRested(ByteBuffer.wrap(new byte[] {2}));
      nanos.addAndGet(Duration.ofMinutes(minutes).toNanos() - 1);
      assertThatThrownBy(() -> files.requireRested(file)).hasMessage("it hangs");
      nanos.incrementAndGet();
      files.requireRested(file);
    }
  }
}
