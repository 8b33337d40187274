package io.casemap.james.internal.host;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.james.core.Domain;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.store.MailboxSessionMapperFactory;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Asks PostgreSQL about many mailboxes in one statement. James 3.9 has a statement only for one
 * mailbox and one range of UIDs, and a hundred of those take longer than the rest of a search.
 */
public final class PostgresRows {
  private static final String MAPPERS =
      "org.apache.james.mailbox.postgres.PostgresMailboxSessionMapperFactory";
  private static final String EXECUTOR =
      "org.apache.james.backends.postgres.utils.PostgresExecutor";

  private static final String UIDS =
      """
      SELECT concat(mailbox_id, ' ', string_agg(CAST(CASE WHEN is_deleted THEN -message_uid ELSE message_uid END AS text), ' '))
      FROM message_mailbox WHERE mailbox_id = ANY (CAST(string_to_array(?, ' ') AS uuid[])) GROUP BY mailbox_id""";

  private static final String IDS =
      """
      SELECT concat(mailbox_id, ' ', string_agg(concat_ws(' ', message_uid, message_id, coalesce(thread_id, message_id)), ' '))
      FROM message_mailbox
      JOIN unnest(CAST(string_to_array(?, ' ') AS uuid[]), CAST(string_to_array(?, ' ') AS bigint[]))
        AS wanted (mailbox_id, message_uid) USING (mailbox_id, message_uid)
      GROUP BY mailbox_id""";

  /** A mailbox's UIDs in any order. Those of messages with the flag \Deleted are negated. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Uids(String mailboxId, long[] signed) {}

  /** What JMAP calls a message and its thread. */
  public record Ids(String mailboxId, long uid, String emailId, String threadId) {}

  private final Object executors;
  private final Method executorFor;
  private final Method executeRows;
  private final Method resultQuery;
  private final Method column;

  private PostgresRows(MailboxSessionMapperFactory mappers) {
    Class<?> factory = Reflection.type(EXECUTOR + "$Factory");
    executors =
        Reflection.read(Reflection.field(mappers.getClass(), "executorFactory", factory), mappers);
    executorFor = Reflection.method(factory, "create", Optional.class);
    executeRows = Reflection.method(Reflection.type(EXECUTOR), "executeRows", Function.class);
    resultQuery =
        Reflection.method(
            Reflection.type("org.jooq.DSLContext"), "resultQuery", String.class, Object[].class);
    column = Reflection.method(Reflection.type("org.jooq.Record"), "get", int.class);
  }

  /** Empty on any other back end. */
  static Optional<PostgresRows> of(MailboxSessionMapperFactory mappers) {
    return mappers.getClass().getName().equals(MAPPERS)
        ? Optional.of(new PostgresRows(mappers))
        : Optional.empty();
  }

  /** It leaves out an empty mailbox. */
  public Flux<Uids> uids(List<String> mailboxIds, MailboxSession session) {
    return words(session, UIDS, String.join(" ", mailboxIds))
        .map(row -> new Uids(row[0], Stream.of(row).skip(1).mapToLong(Long::parseLong).toArray()));
  }

  /** Takes a mailbox id for each UID. It leaves out a message that is gone. */
  public Flux<Ids> ids(List<String> mailboxIds, List<String> uids, MailboxSession session) {
    return words(session, IDS, String.join(" ", mailboxIds), String.join(" ", uids))
        .concatMap(
            row ->
                Flux.range(0, row.length / 3)
                    .map(
                        i ->
                            new Ids(
                                row[0],
                                Long.parseLong(row[3 * i + 1]),
                                row[3 * i + 2],
                                row[3 * i + 3])));
  }

  /** The user's domain picks the connection, as row-level security needs. */
  private Flux<String[]> words(MailboxSession session, String sql, Object... values) {
    Optional<Domain> domain = session.getUser().getDomainPart();
    Function<Object, Flux<?>> query =
        jooq -> Flux.from((Publisher<?>) Reflection.get(resultQuery, jooq, sql, values));
    return ((Flux<?>)
            Reflection.get(executeRows, Reflection.get(executorFor, executors, domain), query))
        .map(row -> Reflection.get(column, row, 0).toString().split(" ", -1));
  }
}
