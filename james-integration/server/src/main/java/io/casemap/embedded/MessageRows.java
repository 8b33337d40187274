package io.casemap.embedded;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Date;
import java.util.List;
import java.util.Map;
import javax.mail.Flags;
import javax.persistence.EntityManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.ModSeq;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.jpa.JPAId;
import org.apache.james.mailbox.model.MessageId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.ThreadId;
import org.apache.james.mailbox.store.mail.MessageMapper.FetchType;
import org.apache.james.mailbox.store.mail.model.DefaultMessageId;
import org.apache.james.mailbox.store.mail.model.MailboxMessage;
import org.apache.james.mailbox.store.mail.model.Property;
import org.apache.james.mailbox.store.mail.model.impl.PropertyBuilder;
import org.apache.james.mailbox.store.mail.model.impl.SimpleMailboxMessage;

/**
 * One mailbox's messages in SQL. James's entities hold on to every body that was read, and are
 * silently empty once another command of the connection has closed their entity manager.
 */
final class MessageRows {
  static final int PAGE = 200;

  /** Content up to this size comes with its page, so an expunge cannot take it from the reader. */
  private static final int SMALL = 64 << 10;

  private static final String MESSAGES = "JAMES_MAIL" + using("constraint=MAIL_KEY");
  private static final String KEYWORDS = "JAMES_MAIL_USERFLAG" + using("index=USERFLAG_OF_MAIL");
  private static final String PROPERTIES = "JAMES_MAIL_PROPERTY" + using("index=PROPERTY_OF_MAIL");
  private static final String IN_RANGE = " WHERE MAILBOX_ID = ? AND MAIL_UID BETWEEN ? AND ?";
  private static final String IN_ORDER = " ORDER BY MAILBOX_ID, MAIL_UID";
  private static final Map<String, Flags.Flag> FLAG_COLUMNS =
      Map.of(
          "MAIL_IS_ANSWERED", Flags.Flag.ANSWERED,
          "MAIL_IS_DELETED", Flags.Flag.DELETED,
          "MAIL_IS_DRAFT", Flags.Flag.DRAFT,
          "MAIL_IS_FLAGGED", Flags.Flag.FLAGGED,
          "MAIL_IS_RECENT", Flags.Flag.RECENT,
          "MAIL_IS_SEEN", Flags.Flag.SEEN);

  private final Database database;
  private final JPAId mailbox;

  MessageRows(Database database, JPAId mailbox) {
    this.database = database;
    this.mailbox = mailbox;
  }

  /** Forces an index. Derby plans a query once, and picks a scan if the table is empty then. */
  private static String using(String key) {
    return " --DERBY-PROPERTIES " + key + "\n";
  }

  private static String first(int limit) {
    return limit > 0 ? " FETCH FIRST " + limit + " ROWS ONLY" : "";
  }

  List<MessageUid> uids(long from, long to, int limit) throws MailboxException {
    String sql = "SELECT MAIL_UID FROM " + MESSAGES + IN_RANGE + IN_ORDER + first(limit);
    return database.query(sql, row -> MessageUid.of(row.getLong(1)), mailbox.getRawId(), from, to);
  }

  /** {@code flag} is one of those that have an index: SEEN, RECENT or DELETED. */
  List<MessageUid> uidsWhere(String flag, boolean isSet, int limit) throws MailboxException {
    return database.query(
        "SELECT MAIL_UID FROM JAMES_MAIL"
            + using("index=MAIL_" + flag)
            + (" WHERE MAILBOX_ID = ? AND MAIL_IS_" + flag + " = ? ORDER BY MAIL_UID")
            + first(limit),
        row -> MessageUid.of(row.getLong(1)),
        mailbox.getRawId(),
        isSet ? 1 : 0);
  }

  void resetRecent(EntityManager transaction, ModSeq modSeq) {
    Database.update(
        transaction,
        "UPDATE JAMES_MAIL SET MAIL_IS_RECENT = 0, MAIL_MODSEQ = ?"
            + " WHERE MAILBOX_ID = ? AND MAIL_IS_RECENT = 1",
        modSeq.asLong(),
        mailbox.getRawId());
  }

  static void delete(EntityManager transaction, JPAId mailbox, MessageRange range) {
    for (String table : List.of("JAMES_MAIL", "JAMES_MAIL_USERFLAG", "JAMES_MAIL_PROPERTY")) {
      Database.update(
          transaction,
          "DELETE FROM " + table + IN_RANGE,
          mailbox.getRawId(),
          range.getUidFrom().asLong(),
          range.getUidTo().asLong());
    }
  }

  /**
   * The first {@link #PAGE} messages of a range of UIDs, in order.
   *
   * @param preloaded what to read at once, if small; the rest is read whenever it is opened
   */
  List<MailboxMessage> page(long from, long to, boolean withProperties, FetchType preloaded)
      throws MailboxException {
    return database.read(
        () -> {
          List<MessageUid> uids = uids(from, to, PAGE);
          if (uids.isEmpty()) {
            return List.of();
          }
          Object[] range = {mailbox.getRawId(), from, uids.get(uids.size() - 1).asLong()};
          Map<Long, List<String>> keywords = keywords(range);
          Map<Long, List<Property>> properties = withProperties ? properties(range) : Map.of();
          return database.query(
              "SELECT * FROM " + MESSAGES + IN_RANGE + IN_ORDER,
              row -> message(row, keywords, properties, preloaded),
              range);
        });
  }

  private Map<Long, List<String>> keywords(Object[] range) throws MailboxException {
    String sql = "SELECT MAIL_UID, USERFLAG_NAME FROM " + KEYWORDS + IN_RANGE;
    return byUid(sql, row -> row.getString(2), range);
  }

  private Map<Long, List<Property>> properties(Object[] range) throws MailboxException {
    return byUid(
        "SELECT MAIL_UID, PROPERTY_NAME_SPACE, PROPERTY_LOCAL_NAME, PROPERTY_VALUE FROM "
            + PROPERTIES
            + IN_RANGE
            + " ORDER BY MAILBOX_ID, MAIL_UID, PROPERTY_LINE_NUMBER",
        row -> new Property(row.getString(2), row.getString(3), row.getString(4)),
        range);
  }

  private <T> Map<Long, List<T>> byUid(String sql, Database.Row<T> reader, Object[] range)
      throws MailboxException {
    return database.query(sql, row -> Map.entry(row.getLong(1), reader.read(row)), range).stream()
        .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
  }

  @SuppressWarnings("JavaUtilDate") // James's type.
  private MailboxMessage message(
      ResultSet row,
      Map<Long, List<String>> keywords,
      Map<Long, List<Property>> properties,
      FetchType preloaded)
      throws SQLException {
    long uid = row.getLong("MAIL_UID");
    long size = row.getLong("MAIL_CONTENT_OCTETS_COUNT");
    int headerSize = row.getInt("MAIL_BODY_START_OCTET");
    Flags flags = new Flags();
    for (Map.Entry<String, Flags.Flag> column : FLAG_COLUMNS.entrySet()) {
      if (row.getBoolean(column.getKey())) {
        flags.add(column.getValue());
      }
    }
    keywords.getOrDefault(uid, List.of()).forEach(flags::add);
    PropertyBuilder mime = new PropertyBuilder(properties.getOrDefault(uid, List.of()));
    mime.setTextualLineCount(row.getObject("MAIL_TEXTUAL_LINE_COUNT", Long.class));
    MessageId none = new DefaultMessageId();
    return SimpleMailboxMessage.builder()
        .mailboxId(mailbox)
        .messageId(none)
        .threadId(new ThreadId(none))
        .uid(MessageUid.of(uid))
        .modseq(ModSeq.of(row.getLong("MAIL_MODSEQ")))
        .internalDate(new Date(row.getLong("MAIL_DATE")))
        .size(size)
        .bodyStartOctet(headerSize)
        .flags(flags)
        .properties(mime)
        .content(
            new StoredContent(
                size,
                blob(row, "HEADER_BYTES", preloaded != FetchType.METADATA && headerSize <= SMALL),
                blob(row, "MAIL_BYTES", preloaded == FetchType.FULL && size <= SMALL)))
        .build();
  }

  private ByteSource blob(ResultSet row, String column, boolean now) throws SQLException {
    if (now) {
      return ByteSource.wrap(row.getBytes(column));
    }
    long uid = row.getLong("MAIL_UID");
    String sql = "SELECT " + column + " FROM " + MESSAGES + IN_RANGE;
    return new ByteSource() {
      @Override
      public InputStream openStream() throws IOException {
        try {
          return database
              .query(sql, found -> found.getBytes(1), mailbox.getRawId(), uid, uid)
              .stream()
              .findFirst()
              .map(ByteArrayInputStream::new)
              .orElseThrow(() -> new IOException("The message " + uid + " was expunged"));
        } catch (MailboxException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }
}
