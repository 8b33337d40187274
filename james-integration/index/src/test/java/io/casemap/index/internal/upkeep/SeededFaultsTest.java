package io.casemap.index.internal.upkeep;

import java.io.IOException;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A {@link RandomLife} on Lucene, whose requests fail now and then. */
class SeededFaultsTest extends UpkeepFixture {
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theIndexIsNeverWrongAndMendsItself(long seed) {
    RandomLife life = new RandomLife(world, shared, seed);
    shared.fault =
        (method, arguments) -> {
          if (life.failsNow()) {
            throw new IOException("429");
          }
        };
    life.onOutage(down -> shared.down = down);
    life.live(150);
  }
}
