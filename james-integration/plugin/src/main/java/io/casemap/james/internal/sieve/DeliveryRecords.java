package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.james.vacation.api.AccountId;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.api.RecipientId;
import org.jspecify.annotations.Nullable;

/**
 * Remembers vacation replies (RFC 5230 section 4.2) and the ids for "duplicate" (RFC 7352): in the
 * registry of James's own vacation feature, which a cluster shares and a restart keeps, or in
 * memory on a James without one.
 */
@Singleton
final class DeliveryRecords {
  private static final int MOST_IN_MEMORY = 100_000;

  private final Map<String, ZonedDateTime> inMemory =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private @Nullable NotificationRegistry registry;

  @Inject
  DeliveryRecords() {}

  @Inject(optional = true)
  void use(NotificationRegistry registry) {
    this.registry = registry;
  }

  /** Synchronized, so that two mails which arrive together get one reply. */
  synchronized boolean claim(MailAddress user, String key, Duration period) {
    if (has(user, key)) {
      return false;
    }
    put(user, key, period);
    return true;
  }

  /** In this method and in {@link #put}, the key must be unique across all users. */
  boolean has(MailAddress user, String key) {
    if (registry != null) {
      return Boolean.TRUE.equals(
          registry.isRegistered(accountOf(user, key), RecipientId.fromMailAddress(user)).block());
    }
    ZonedDateTime end = inMemory.get(key);
    return end != null && end.isAfter(ZonedDateTime.now(ZoneOffset.UTC));
  }

  void put(MailAddress user, String key, Duration period) {
    ZonedDateTime end = ZonedDateTime.now(ZoneOffset.UTC).plus(period);
    if (registry != null) {
      // The memory registry would keep an entry that has run out, and might answer from it.
      registry.flush(accountOf(user, key)).block();
      registry
          .register(accountOf(user, key), RecipientId.fromMailAddress(user), Optional.of(end))
          .block();
      return;
    }
    synchronized (inMemory) {
      inMemory.remove(key);
      inMemory.put(key, end);
      if (inMemory.size() > MOST_IN_MEMORY) {
        inMemory.remove(inMemory.keySet().iterator().next());
      }
    }
  }

  /**
   * A made-up account for each key, so that the user's JMAP vacation is not touched. It has a
   * domain because the Postgres registry reads one.
   */
  private static AccountId accountOf(MailAddress user, String key) {
    return AccountId.fromString("sieve-" + key + "@" + user.getDomain().asString());
  }
}
