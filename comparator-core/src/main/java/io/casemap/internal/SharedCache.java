package io.casemap.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values up to a total weight, of which each owner gets at most a share. Past that share an owner
 * loses only its own values. Past the total, the owner who was away for longest loses all.
 * Thread-safe.
 */
public final class SharedCache<K, V> {
  private final long limit;
  private final long share;
  private final ToLongBiFunction<K, V> weigher;
  private final Map<String, BoundedCache<K, V>> byOwner = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  public SharedCache(long limit, long share, ToLongBiFunction<K, V> weigher) {
    this.limit = limit;
    this.share = share;
    this.weigher = weigher;
  }

  public synchronized @Nullable V get(String owner, K key) {
    BoundedCache<K, V> own = byOwner.get(owner);
    return own == null ? null : own.get(key);
  }

  public synchronized void put(String owner, K key, V value) {
    BoundedCache<K, V> own =
        byOwner.computeIfAbsent(owner, first -> new BoundedCache<>(share, weigher));
    weight -= own.weight();
    own.put(key, value);
    weight += own.weight();
    while (weight > limit) {
      forget(byOwner.keySet().iterator().next());
    }
  }

  public synchronized void forget(String owner) {
    BoundedCache<K, V> own = byOwner.remove(owner);
    weight -= own == null ? 0 : own.weight();
  }

  public synchronized long weight() {
    return weight;
  }
}
