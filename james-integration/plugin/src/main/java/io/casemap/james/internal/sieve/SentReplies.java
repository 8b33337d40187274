package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.james.vacation.api.AccountId;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.api.RecipientId;
import org.jspecify.annotations.Nullable;

/**
 * Remembers vacation replies (RFC 5230 section 4.2): in the registry of James's own vacation
 * feature, which a cluster shares and a restart keeps, or in memory on a James without one.
 */
final class SentReplies {
  private static final int MOST_IN_MEMORY = 100_000;

  private final Map<String, ZonedDateTime> inMemory = new LinkedHashMap<>();
  private @Nullable NotificationRegistry registry;

  @Inject
  SentReplies() {}

  @Inject(optional = true)
  void use(NotificationRegistry registry) {
    this.registry = registry;
  }

  /** Synchronized, so that two mails which arrive together get one reply. */
  synchronized boolean claim(MailAddress user, String key, Duration period) {
    ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    return registry == null
        ? claimInMemory(key, now, now.plus(period))
        : claimIn(registry, user, key, now.plus(period));
  }

  private static boolean claimIn(
      NotificationRegistry registry, MailAddress user, String key, ZonedDateTime end) {
    // An account of its own, apart from the user's JMAP vacation. Postgres reads the domain.
    AccountId account = AccountId.fromString("sieve-" + key + "@" + user.getDomain().asString());
    RecipientId entry = RecipientId.fromMailAddress(user);
    if (Boolean.TRUE.equals(registry.isRegistered(account, entry).block())) {
      return false;
    }
    // The memory registry would keep an entry that has run out, and might answer from it.
    registry.flush(account).block();
    registry.register(account, entry, Optional.of(end)).block();
    return true;
  }

  private boolean claimInMemory(String key, ZonedDateTime now, ZonedDateTime end) {
    if (inMemory.getOrDefault(key, now).isAfter(now)) {
      return false;
    }
    inMemory.remove(key);
    inMemory.put(key, end);
    if (inMemory.size() > MOST_IN_MEMORY) {
      inMemory.remove(inMemory.keySet().iterator().next());
    }
    return true;
  }
}
