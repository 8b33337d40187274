package io.casemap.embedded;

import com.github.fge.lambdas.Throwing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.persistence.EntityManager;
import org.apache.james.backends.jpa.EntityManagerUtils;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.ModSeq;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.jpa.JPAId;
import org.apache.james.mailbox.jpa.mail.JPAMessageMapper;
import org.apache.james.mailbox.jpa.mail.JPAModSeqProvider;
import org.apache.james.mailbox.jpa.mail.JPAUidProvider;
import org.apache.james.mailbox.jpa.mail.model.JPAMailbox;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxCounters;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageMetaData;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.UpdatedFlags;
import org.apache.james.mailbox.store.FlagsUpdateCalculator;
import org.apache.james.mailbox.store.mail.MessageMapper;
import org.apache.james.mailbox.store.mail.model.MailboxMessage;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Gives each operation of James's JPA mapper a transaction of its own. By itself that mapper shares
 * one among a connection's commands, commits three times for a message, and lets two connections
 * overwrite each other's flags and counters.
 */
final class AtomicMessageMapper implements MessageMapper {
  /** The session attribute whose value {@link #add} records in CASEMAP_LOADED with the message. */
  static final String RECEIPT = "casemap.receipt";

  private interface Operation<T> {
    T apply(JPAMessageMapper james) throws MailboxException;
  }

  private final Database database;
  private final MailboxSession session;

  AtomicMessageMapper(Database database, MailboxSession session) {
    this.database = database;
    this.session = session;
  }

  @Override
  public Iterator<MailboxMessage> findInMailbox(
      Mailbox mailbox, MessageRange range, FetchType type, int limit) {
    // James's search collects all that this returns, so no content comes with it.
    return find(mailbox.getMailboxId(), range, type, FetchType.METADATA, limit).toList().iterator();
  }

  @Override
  public Flux<MailboxMessage> findInMailboxReactive(
      Mailbox mailbox, MessageRange range, FetchType type, int limit) {
    return Flux.fromStream(() -> find(mailbox.getMailboxId(), range, type, type, limit))
        .subscribeOn(Schedulers.boundedElastic());
  }

  private Stream<MailboxMessage> find(
      MailboxId mailbox, MessageRange range, FetchType type, FetchType preloaded, int limit) {
    return pages(mailbox, range, type, preloaded)
        .flatMap(List::stream)
        .limit(limit > 0 ? limit : Long.MAX_VALUE);
  }

  private Stream<List<MailboxMessage>> pages(
      MailboxId mailbox, MessageRange range, FetchType type, FetchType preloaded) {
    MessageRows rows = new MessageRows(database, (JPAId) mailbox);
    long to = range.getUidTo().asLong();
    var pageFrom =
        Throwing.<Long, List<MailboxMessage>>function(
                from -> rows.page(from, to, type == FetchType.FULL, preloaded))
            .sneakyThrow();
    return Stream.iterate(
        pageFrom.apply(range.getUidFrom().asLong()),
        page -> !page.isEmpty(),
        page ->
            page.size() < MessageRows.PAGE ? List.of() : pageFrom.apply(last(page).asLong() + 1));
  }

  private static MessageUid last(List<MailboxMessage> page) {
    return page.get(page.size() - 1).getUid();
  }

  @Override
  public MessageMetaData add(Mailbox mailbox, MailboxMessage message) throws MailboxException {
    return write(
        james -> {
          Object receipt = session.getAttributes().get(RECEIPT);
          if (receipt != null) {
            Database.update(
                james.getEntityManager(), "INSERT INTO CASEMAP_LOADED VALUES (?)", receipt);
          }
          return james.add(mailbox, message);
        });
  }

  @Override
  public Iterator<UpdatedFlags> updateFlags(
      Mailbox mailbox, FlagsUpdateCalculator change, MessageRange range) throws MailboxException {
    return write(
        james -> {
          List<MessageRange> pieces =
              pages(mailbox.getMailboxId(), range, FetchType.METADATA, FetchType.METADATA)
                  .map(page -> MessageRange.range(page.get(0).getUid(), last(page)))
                  .toList();
          List<UpdatedFlags> updates = new ArrayList<>();
          for (MessageRange piece : pieces) {
            james.updateFlags(mailbox, change, piece).forEachRemaining(updates::add);
            forget(james);
          }
          return updates.iterator();
        });
  }

  /** In one statement, since the first SELECT after loading does it to every message. */
  @Override
  public List<UpdatedFlags> resetRecent(Mailbox mailbox) throws MailboxException {
    if (rows(mailbox).uidsWhere("RECENT", true, 1).isEmpty()) {
      return List.of();
    }
    MailboxId id = mailbox.getMailboxId();
    return database.write(
        entities -> {
          ModSeq modSeq = ModSeq.of(row(entities, id).consumeModSeq());
          List<UpdatedFlags> updates =
              MessageRange.toRanges(findRecentMessageUidsInMailbox(mailbox)).stream()
                  .flatMap(
                      range -> find(id, range, FetchType.METADATA, FetchType.METADATA, UNLIMITED))
                  .map(message -> withoutRecent(message, modSeq))
                  .toList();
          rows(mailbox).resetRecent(entities, modSeq);
          return updates;
        });
  }

  private static UpdatedFlags withoutRecent(MailboxMessage message, ModSeq modSeq) {
    Flags flags = message.createFlags();
    flags.remove(Flags.Flag.RECENT);
    return UpdatedFlags.builder()
        .uid(message.getUid())
        .modSeq(modSeq)
        .oldFlags(message.createFlags())
        .newFlags(flags)
        .build();
  }

  @Override
  public MessageMetaData copy(Mailbox target, MailboxMessage original) throws MailboxException {
    return copy(target, List.of(original)).get(0);
  }

  @Override
  public List<MessageMetaData> copy(Mailbox target, List<MailboxMessage> originals)
      throws MailboxException {
    return transfer(target, originals, false);
  }

  @Override
  public MessageMetaData move(Mailbox target, MailboxMessage original) throws MailboxException {
    return move(target, List.of(original)).get(0);
  }

  @Override
  public List<MessageMetaData> move(Mailbox target, List<MailboxMessage> originals)
      throws MailboxException {
    return transfer(target, originals, true);
  }

  private List<MessageMetaData> transfer(
      Mailbox target, List<MailboxMessage> originals, boolean move) throws MailboxException {
    return write(
        james -> {
          List<MessageMetaData> copies = new ArrayList<>();
          for (MailboxMessage original : originals) {
            Mailbox source = row(james.getEntityManager(), original.getMailboxId()).toMailbox();
            Iterator<MailboxMessage> found =
                james.findInMailbox(source, original.getUid().toRange(), FetchType.FULL, 1);
            if (!found.hasNext()) {
              throw new MailboxException("The message " + original.getUid() + " was expunged");
            }
            copies.add(move ? james.move(target, found.next()) : james.copy(target, found.next()));
            forget(james);
          }
          return copies;
        });
  }

  @Override
  public void delete(Mailbox mailbox, MailboxMessage message) throws MailboxException {
    deleteMessages(mailbox, List.of(message.getUid()));
  }

  @Override
  public Map<MessageUid, MessageMetaData> deleteMessages(Mailbox mailbox, List<MessageUid> uids)
      throws MailboxException {
    MailboxId id = mailbox.getMailboxId();
    return database.write(
        entities -> {
          List<MessageRange> ranges = MessageRange.toRanges(uids);
          Map<MessageUid, MessageMetaData> deleted = new HashMap<>();
          for (MessageRange range : ranges) {
            find(id, range, FetchType.METADATA, FetchType.METADATA, UNLIMITED)
                .forEach(message -> deleted.put(message.getUid(), message.metaData()));
          }
          for (MessageRange range : ranges) {
            MessageRows.delete(entities, (JPAId) id, range);
          }
          return deleted;
        });
  }

  @Override
  public List<MessageUid> retrieveMessagesMarkedForDeletion(Mailbox mailbox, MessageRange range)
      throws MailboxException {
    return rows(mailbox).uidsWhere("DELETED", true, UNLIMITED).stream()
        .filter(range::includes)
        .toList();
  }

  @Override
  public List<MessageUid> findRecentMessageUidsInMailbox(Mailbox mailbox) throws MailboxException {
    return rows(mailbox).uidsWhere("RECENT", true, UNLIMITED);
  }

  @Override
  public @Nullable MessageUid findFirstUnseenMessageUid(Mailbox mailbox) throws MailboxException {
    return rows(mailbox).uidsWhere("SEEN", false, 1).stream().findFirst().orElse(null);
  }

  @Override
  public Flux<MessageUid> listAllMessageUids(Mailbox mailbox) {
    return Mono.fromCallable(() -> rows(mailbox).uids(0, Long.MAX_VALUE, UNLIMITED))
        .flatMapIterable(uids -> uids)
        .subscribeOn(Schedulers.boundedElastic());
  }

  @Override
  public long countMessagesInMailbox(Mailbox mailbox) throws MailboxException {
    return read(james -> james.countMessagesInMailbox(mailbox));
  }

  @Override
  public MailboxCounters getMailboxCounters(Mailbox mailbox) throws MailboxException {
    return read(james -> james.getMailboxCounters(mailbox));
  }

  @Override
  public Optional<MessageUid> getLastUid(Mailbox mailbox) throws MailboxException {
    return read(james -> james.getLastUid(mailbox));
  }

  @Override
  public ModSeq getHighestModSeq(Mailbox mailbox) throws MailboxException {
    return read(james -> james.getHighestModSeq(mailbox));
  }

  @Override
  public Flags getApplicableFlag(Mailbox mailbox) throws MailboxException {
    return read(james -> james.getApplicableFlag(mailbox));
  }

  private MessageRows rows(Mailbox mailbox) {
    return new MessageRows(database, (JPAId) mailbox.getMailboxId());
  }

  private <T> T write(Operation<T> operation) throws MailboxException {
    return database.write(entities -> operation.apply(jamesOn(entities)));
  }

  private <T> T read(Operation<T> operation) throws MailboxException {
    EntityManager entities = database.factory().createEntityManager();
    try {
      return database.read(() -> operation.apply(jamesOn(entities)));
    } finally {
      EntityManagerUtils.safelyClose(entities);
    }
  }

  /** Keeps a long transaction from holding all of its messages in memory. */
  private static void forget(JPAMessageMapper james) {
    james.getEntityManager().flush();
    james.getEntityManager().clear();
  }

  /** James's mapper, taking its UIDs and mod-sequences in the same transaction as the rest. */
  private JPAMessageMapper jamesOn(EntityManager entities) {
    JPAUidProvider uids =
        new JPAUidProvider(database.factory()) {
          @Override
          public MessageUid nextUid(Mailbox mailbox) throws MailboxException {
            return MessageUid.of(row(entities, mailbox.getMailboxId()).consumeUid());
          }
        };
    JPAModSeqProvider modSeqs =
        new JPAModSeqProvider(database.factory()) {
          @Override
          public ModSeq nextModSeq(Mailbox mailbox) throws MailboxException {
            return ModSeq.of(row(entities, mailbox.getMailboxId()).consumeModSeq());
          }
        };
    return new JPAMessageMapper(uids, modSeqs, database.factory()) {
      @Override
      public EntityManager getEntityManager() {
        return entities;
      }
    };
  }

  private static JPAMailbox row(EntityManager entities, MailboxId id) throws MailboxException {
    return Optional.ofNullable(entities.find(JPAMailbox.class, ((JPAId) id).getRawId()))
        .orElseThrow(() -> new MailboxNotFoundException(id));
  }
}
