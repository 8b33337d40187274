package io.casemap.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.james.mailbox.store.mail.MessageMapper.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import javax.mail.Flags;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager.FlagsUpdateMode;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.jpa.mail.JPAModSeqProvider;
import org.apache.james.mailbox.jpa.mail.JPAUidProvider;
import org.apache.james.mailbox.model.ByteContent;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.MessageId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.ThreadId;
import org.apache.james.mailbox.model.UidValidity;
import org.apache.james.mailbox.store.FlagsUpdateCalculator;
import org.apache.james.mailbox.store.mail.MailboxMapper;
import org.apache.james.mailbox.store.mail.MessageMapper;
import org.apache.james.mailbox.store.mail.MessageMapper.FetchType;
import org.apache.james.mailbox.store.mail.model.DefaultMessageId;
import org.apache.james.mailbox.store.mail.model.MailboxMessage;
import org.apache.james.mailbox.store.mail.model.impl.PropertyBuilder;
import org.apache.james.mailbox.store.mail.model.impl.SimpleMailboxMessage;
import org.apache.james.vacation.api.AccountId;
import org.apache.james.vacation.api.RecipientId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store of {@code serve --data}. All tests share one database, since a JVM has one Derby. */
class DatabaseTest {
  private static final Username USER = Username.of("ann@localhost");
  private static final MailboxSession SESSION =
      new MailboxSession(
          MailboxSession.SessionId.of(1),
          USER,
          Optional.of(USER),
          List.of(),
          '.',
          MailboxSession.SessionType.User);
  private static final String HEADER = "Subject: счёт\r\n\r\n";
  private static final String LARGE = "0123456789\r\n".repeat(10_000);
  private static final Date BEFORE_1970 = new Date(-37_000_000_000L);

  @TempDir static Path folder;
  private static Database database;
  private static Mappers mappers;

  private final MessageMapper messages = mappers.getMessageMapper(SESSION);

  @BeforeAll
  static void openAfterAStartThatWasKilled() throws Exception {
    Files.createDirectories(folder.resolve("database.new/seg0"));
    database = new Database(folder);
    mappers =
        new Mappers(
            database,
            new JPAUidProvider(database.factory()),
            new JPAModSeqProvider(database.factory()));
  }

  @AfterAll
  static void shutDown() {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:derby:;shutdown=true"))
        .hasFieldOrPropertyWithValue("SQLState", "XJ015");
  }

  private static Mailbox create(String name) throws MailboxException {
    MailboxMapper mailboxes = mappers.getMailboxMapper(SESSION);
    return mailboxes.execute(
        () -> mailboxes.create(MailboxPath.forUser(USER, name), UidValidity.of(1)).block());
  }

  private void add(Mailbox mailbox, String body) throws MailboxException {
    byte[] octets = (HEADER + body).getBytes(UTF_8);
    MessageId none = new DefaultMessageId();
    messages.add(
        mailbox,
        new SimpleMailboxMessage(
            none,
            new ThreadId(none),
            BEFORE_1970,
            octets.length,
            HEADER.getBytes(UTF_8).length,
            new ByteContent(octets),
            new Flags("$Work"),
            new PropertyBuilder().build(),
            mailbox.getMailboxId()));
  }

  private List<MailboxMessage> found(Mailbox mailbox) throws MailboxException {
    List<MailboxMessage> found = new ArrayList<>();
    messages
        .findInMailbox(mailbox, MessageRange.all(), FetchType.FULL, UNLIMITED)
        .forEachRemaining(found::add);
    return found;
  }

  @Test
  void aHalfMadeDatabaseIsReplaced() {
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("database", "derby.log");
  }

  @Test
  void smallAndLargeMessagesComeBackAsStored() throws Exception {
    Mailbox mailbox = create("sizes");
    List<String> bodies = List.of("", "Köln\r\n", LARGE);
    for (String body : bodies) {
      add(mailbox, body);
    }
    assertThat(found(mailbox)).hasSameSizeAs(bodies);
    for (int i = 0; i < bodies.size(); i++) {
      MailboxMessage message = found(mailbox).get(i);
      assertThat(message.getInternalDate()).isEqualTo(BEFORE_1970);
      assertThat(message.createFlags()).isEqualTo(new Flags("$Work"));
      assertThat(message.getFullContent())
          .hasBinaryContent((HEADER + bodies.get(i)).getBytes(UTF_8));
    }
  }

  @Test
  void aMessageThatIsExpungedUnderItsReaderIsWholeOrAnError() throws Exception {
    Mailbox mailbox = create("expunged");
    add(mailbox, "small");
    add(mailbox, LARGE);
    List<MailboxMessage> both =
        messages
            .findInMailboxReactive(mailbox, MessageRange.all(), FetchType.FULL, UNLIMITED)
            .collectList()
            .block();
    messages.deleteMessages(mailbox, both.stream().map(MailboxMessage::getUid).toList());
    assertThat(both.get(0).getFullContent()).hasBinaryContent((HEADER + "small").getBytes(UTF_8));
    assertThat(both.get(1).getHeaderContent()).hasBinaryContent(HEADER.getBytes(UTF_8));
    assertThatThrownBy(() -> both.get(1).getFullContent().readAllBytes())
        .hasMessageContaining("was expunged");
  }

  @Test
  void readingAndFlaggingGoPastTheEndOfAPage() throws Exception {
    Mailbox mailbox = create("pages");
    add(mailbox, "text");
    messages.copy(mailbox, Collections.nCopies(MessageRows.PAGE, found(mailbox).get(0)));
    FlagsUpdateCalculator seen =
        new FlagsUpdateCalculator(new Flags(Flags.Flag.SEEN), FlagsUpdateMode.ADD);
    assertThat(messages.updateFlags(mailbox, seen, MessageRange.all()))
        .toIterable()
        .hasSize(MessageRows.PAGE + 1);
    assertThat(found(mailbox))
        .allMatch(MailboxMessage::isSeen)
        .extracting(message -> message.getUid().asLong())
        .isEqualTo(LongStream.rangeClosed(1, MessageRows.PAGE + 1).boxed().toList());
  }

  @Test
  void aMoveThatFailsHalfWayMovesNothing() throws Exception {
    Mailbox source = create("source");
    Mailbox target = create("target");
    add(source, "stays");
    add(source, "goes");
    List<MailboxMessage> both = found(source);
    messages.delete(source, both.get(1));
    assertThatThrownBy(() -> messages.move(target, both)).hasMessageContaining("was expunged");
    assertThat(found(source)).hasSize(1);
    assertThat(found(target)).isEmpty();
    assertThat(messages.getLastUid(target)).isEmpty();
  }

  @Test
  void aDeletedMailboxLeavesNoRowAndTakesNoNeighbour() throws Exception {
    Mailbox kept = create("name");
    Mailbox deleted = create("name ");
    add(kept, "text");
    add(deleted, "text");
    mappers.getMailboxMapper(SESSION).delete(deleted).block();
    assertThat(found(kept)).hasSize(1);
    assertThat(
            mappers
                .getMailboxMapper(SESSION)
                .findMailboxByPath(deleted.generateAssociatedPath())
                .blockOptional())
        .isEmpty();
    for (String table : List.of("JAMES_MAILBOX", "JAMES_MAIL", "JAMES_MAIL_USERFLAG")) {
      String sql = "SELECT 1 FROM " + table + " WHERE MAILBOX_ID = ?";
      assertThat(database.query(sql, row -> table, deleted.getMailboxId().serialize())).isEmpty();
    }
  }

  @Test
  void sieveRecordsBelongToOneUserAndRunOut() throws Exception {
    AccountId ann = AccountId.fromUsername(USER);
    AccountId bob = AccountId.fromString("bob@localhost");
    RecipientId sender = RecipientId.fromMailAddress(new MailAddress("a@example.org"));
    ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    new SieveRecords(database).register(ann, sender, Optional.of(now.plusDays(1))).block();

    SieveRecords records = new SieveRecords(database);
    assertThat(records.isRegistered(ann, sender).block()).isTrue();
    assertThat(records.isRegistered(bob, sender).block()).isFalse();
    records.register(ann, sender, Optional.of(now.minusDays(1))).block();
    assertThat(records.isRegistered(ann, sender).block()).isFalse();
    records.register(bob, sender, Optional.empty()).block();
    assertThat(database.query("SELECT ACCOUNT FROM SIEVE_RECORD", row -> row.getString(1)))
        .containsExactly("bob@localhost");
    records.flush(bob).block();
    assertThat(records.isRegistered(bob, sender).block()).isFalse();
  }
}
