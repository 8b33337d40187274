package io.casemap.embedded;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.vacation.api.AccountId;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.api.RecipientId;
import reactor.core.publisher.Mono;

/**
 * The record of vacation replies and of ids for "duplicate", in the database. James has none for
 * JPA. The table is made on first start, and a version that does not know it leaves it alone.
 */
@Singleton
final class SieveRecords implements NotificationRegistry {
  private final Database database;

  @Inject
  SieveRecords(Database database) throws MailboxException {
    this.database = database;
    if (!database.hasRow("SELECT 1 FROM SYS.SYSTABLES WHERE TABLENAME = 'SIEVE_RECORD'")) {
      database.write(
          transaction -> {
            Database.update(
                transaction,
                "CREATE TABLE SIEVE_RECORD (ACCOUNT VARCHAR(512) NOT NULL, RECIPIENT VARCHAR(512) NOT NULL,"
                    + " EXPIRY BIGINT NOT NULL, PRIMARY KEY (ACCOUNT, RECIPIENT))");
            return Database.update(
                transaction, "CREATE INDEX SIEVE_RECORD_EXPIRY ON SIEVE_RECORD (EXPIRY)");
          });
    }
  }

  /** Also removes all that has run out, so that the table does not grow for ever. */
  @Override
  public Mono<Void> register(
      AccountId account, RecipientId recipient, Optional<ZonedDateTime> expiry) {
    long end = expiry.map(time -> time.toInstant().toEpochMilli()).orElse(Long.MAX_VALUE);
    String id = account.getIdentifier();
    String to = recipient.getAsString();
    return write(
        transaction -> {
          Database.update(
              transaction,
              "DELETE FROM SIEVE_RECORD WHERE EXPIRY <= ?",
              System.currentTimeMillis());
          Database.update(
              transaction, "DELETE FROM SIEVE_RECORD WHERE ACCOUNT = ? AND RECIPIENT = ?", id, to);
          return Database.update(
              transaction, "INSERT INTO SIEVE_RECORD VALUES (?, ?, ?)", id, to, end);
        });
  }

  @Override
  public Mono<Boolean> isRegistered(AccountId account, RecipientId recipient) {
    String sql = "SELECT 1 FROM SIEVE_RECORD WHERE ACCOUNT = ? AND RECIPIENT = ? AND EXPIRY > ?";
    return Mono.fromCallable(
        () ->
            database.hasRow(
                sql, account.getIdentifier(), recipient.getAsString(), System.currentTimeMillis()));
  }

  @Override
  public Mono<Void> flush(AccountId account) {
    String sql = "DELETE FROM SIEVE_RECORD WHERE ACCOUNT = ?";
    return write(transaction -> Database.update(transaction, sql, account.getIdentifier()));
  }

  private Mono<Void> write(Database.Change<Integer> change) {
    return Mono.fromCallable(() -> database.write(change)).then();
  }
}
