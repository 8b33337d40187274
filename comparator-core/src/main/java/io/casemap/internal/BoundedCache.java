package io.casemap.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** Values up to a total weight. Those that were not used for longest go first. Thread-safe. */
public final class BoundedCache<K, V> {
  private final long limit;
  private final ToLongBiFunction<K, V> weigher;
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  /** The weigher must give the same answer each time that it is asked about an entry. */
  public BoundedCache(long limit, ToLongBiFunction<K, V> weigher) {
    this.limit = limit;
    this.weigher = weigher;
  }

  public static <K, V> BoundedCache<K, V> ofEntries(int most) {
    return new BoundedCache<>(most, (key, value) -> 1);
  }

  public synchronized @Nullable V get(K key) {
    return values.get(key);
  }

  /** Makes a missing value without holding the lock, so two threads may both make it. */
  public V get(K key, Function<K, V> maker) {
    V value = get(key);
    if (value == null) {
      value = maker.apply(key);
      put(key, value);
    }
    return value;
  }

  /** A value that is heavier than the whole limit is not kept. */
  public synchronized void put(K key, V value) {
    long added = weigher.applyAsLong(key, value);
    if (added > limit) {
      return;
    }
    V replaced = values.put(key, value);
    weight += added - (replaced == null ? 0 : weigher.applyAsLong(key, replaced));
    Iterator<Map.Entry<K, V>> oldestFirst = values.entrySet().iterator();
    while (weight > limit) {
      Map.Entry<K, V> oldest = oldestFirst.next();
      weight -= weigher.applyAsLong(oldest.getKey(), oldest.getValue());
      oldestFirst.remove();
    }
  }

  /** A cache with the same limit, and with the values whose keys pass the test. */
  public synchronized BoundedCache<K, V> copyOf(Predicate<K> kept) {
    BoundedCache<K, V> copy = new BoundedCache<>(limit, weigher);
    values.forEach(
        (key, value) -> {
          if (kept.test(key)) {
            copy.put(key, value);
          }
        });
    return copy;
  }

  public synchronized long weight() {
    return weight;
  }
}
