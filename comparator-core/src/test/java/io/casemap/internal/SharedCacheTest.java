package io.casemap.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SharedCacheTest {
  private final SharedCache<String, Integer> cache =
      new SharedCache<>(100, 50, (key, weight) -> weight);

  @Test
  void anOwnerPastItsShareLosesOnlyItsOwn() {
    cache.put("ann", "a", 40);
    for (int i = 0; i < 100; i++) {
      cache.put("bob", "b" + i, 20);
    }
    assertThat(cache.get("ann", "a")).isEqualTo(40);
    assertThat(cache.get("bob", "b97")).isNull();
    assertThat(cache.get("bob", "b98")).isEqualTo(20);
  }

  @Test
  void pastTheTotalTheOwnerWhoWasAwayForLongestGoes() {
    cache.put("ann", "a", 40);
    cache.put("bob", "a", 40);
    cache.get("ann", "a");
    cache.put("eve", "a", 40);
    assertThat(cache.get("bob", "a")).isNull();
    assertThat(cache.get("ann", "a")).isEqualTo(40);
    assertThat(cache.get("eve", "a")).isEqualTo(40);
  }
}
