package io.casemap.sieve.internal.cost;

import io.casemap.internal.BoundedCache;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values up to a total weight, of which each owner gets at most a share. Past that share an owner
 * loses only its own values. Past the total, the owner who was away for longest loses all.
 * Thread-safe.
 */
public final class SharedCache<V> {
  private final long limit;
  private final long share;
  private final ToLongFunction<V> weigher;
  private final Map<String, BoundedCache<String, V>> byOwner = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  public SharedCache(long limit, long share, ToLongFunction<V> weigher) {
    this.limit = limit;
    this.share = share;
    this.weigher = weigher;
  }

  public synchronized @Nullable V get(String owner, String key) {
    BoundedCache<String, V> own = byOwner.get(owner);
    return own == null ? null : own.get(key);
  }

  public synchronized void put(String owner, String key, V value) {
    BoundedCache<String, V> own =
        byOwner.computeIfAbsent(
            owner, first -> new BoundedCache<>(share, (any, each) -> weigher.applyAsLong(each)));
    weight -= own.weight();
    own.put(key, value);
    weight += own.weight();
    while (weight > limit) {
      forget(byOwner.keySet().iterator().next());
    }
  }

  public synchronized void forget(String owner) {
    BoundedCache<String, V> own = byOwner.remove(owner);
    weight -= own == null ? 0 : own.weight();
  }
}
