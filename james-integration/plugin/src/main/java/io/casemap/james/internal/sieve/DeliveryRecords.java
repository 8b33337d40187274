package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.io.FileNotFoundException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.james.core.MailAddress;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.vacation.api.AccountId;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.api.RecipientId;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Remembers vacation replies (RFC 5230 section 4.2) and the ids for "duplicate" (RFC 7352): in the
 * registry of James's own vacation feature, which a cluster shares and a restart keeps, or in a
 * file on a James without one.
 */
@Singleton
final class DeliveryRecords {

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final RecordFile own;
  private final Set<String> keysBeingSent = ConcurrentHashMap.newKeySet();
  private @Nullable NotificationRegistry registry;

  /** Sends a reply. */
  interface Sending {
    void send() throws Exception;
  }

  @Inject
  DeliveryRecords(FileSystem files) throws FileNotFoundException {
    own = new RecordFile(files.getBasedir().toPath().resolve("var/casemap-sieve-records"));
  }

  @Inject(optional = true)
  void use(NotificationRegistry registry) {
    this.registry = registry;
  }

  /**
   * Sends, and only then records the key. Returns false if the key is on record, or if another
   * delivery is at work on it, for which this one need not wait.
   */
  boolean once(MailAddress user, String key, Duration period, Sending reply) throws Exception {
    if (!keysBeingSent.add(key)) {
      return false;
    }
    try {
      if (has(user, key)) {
        return false;
      }
      reply.send();
      try {
        put(user, key, period);
      } catch (RuntimeException e) {
        // The reply has gone, so the action has not failed.
        LoggerFactory.getLogger(DeliveryRecords.class)
            .warn("Cannot record a vacation reply of {}", user, e);
      }
      return true;
    } finally {
      keysBeingSent.remove(key);
    }
  }

  /** In this method and in {@link #put}, the key must be unique across all users. */
  boolean has(MailAddress user, String key) {
    if (registry != null) {
      return Boolean.TRUE.equals(
          registry
              .isRegistered(accountOf(user, key), RecipientId.fromMailAddress(user))
              .block(LONGEST_WAIT));
    }
    return own.has(ownerOf(user), key);
  }

  void put(MailAddress user, String key, Duration period) {
    ZonedDateTime end = ZonedDateTime.now(ZoneOffset.UTC).plus(period);
    if (registry != null) {
      // The memory registry would keep an entry that has run out, and might answer from it.
      registry.flush(accountOf(user, key)).block(LONGEST_WAIT);
      registry
          .register(accountOf(user, key), RecipientId.fromMailAddress(user), Optional.of(end))
          .block(LONGEST_WAIT);
      return;
    }
    own.put(ownerOf(user), key, end.toInstant());
  }

  private static String ownerOf(MailAddress user) {
    return user.asString().toLowerCase(Locale.ROOT);
  }

  /**
   * A made-up account for each key, so that the user's JMAP vacation is not touched. It has a
   * domain because the Postgres registry reads one.
   */
  private static AccountId accountOf(MailAddress user, String key) {
    return AccountId.fromString("sieve-" + key + "@" + user.getDomain().asString());
  }
}
