package io.casemap.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  @Test
  void theLeastRecentlyUsedGoesAndTheLimitHolds() {
    BoundedCache<String, Integer> cache = new BoundedCache<>(25, (key, weight) -> weight);
    cache.put("a", 5);
    cache.put("a", 10);
    cache.put("b", 10);
    assertThat(cache.get("a", key -> 0)).isEqualTo(10);
    cache.put("c", 10);
    cache.put("huge", 30);
    assertThat(Stream.of("a", "b", "c", "huge").filter(key -> cache.get(key) != null))
        .containsExactly("a", "c");
    assertThat(cache.weight()).isEqualTo(20);
  }
}
