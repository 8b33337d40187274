package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.james.internal.Plugin;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.api.UsersRepositoryException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** James's mailboxes for the indexer, each read with a system session of its owner. */
public record JamesMailStore(
    MailboxManager mailboxes,
    MailboxId.Factory ids,
    UsersRepository users,
    Plugin plugin,
    ReadingBudget budget,
    MetricFactory metrics)
    implements MailStore {
  @Inject
  public JamesMailStore {}

  @Override
  public Optional<Folder> open(String owner, String mailboxId) throws IOException {
    Username user = Username.of(owner);
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      // Deleting a user leaves the mailboxes, and fires no event.
      return users.contains(user)
          ? Optional.of(
              new OpenFolder(mailboxes.getMailbox(ids.fromString(mailboxId), session), session))
          : Optional.empty();
    } catch (MailboxNotFoundException e) {
      return Optional.empty();
    } catch (MailboxException | UsersRepositoryException e) {
      throw new IOException(e);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  /** Lists the ids of a user's own mailboxes. */
  public List<String> mailboxIds(Username user) {
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      return mailboxes
          .search(
              MailboxQuery.privateMailboxesBuilder(session).build(),
              MailboxManager.MailboxSearchFetchType.Minimal,
              session)
          .map(mailbox -> mailbox.getId().serialize())
          .toStream()
          .toList();
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  private final class OpenFolder implements Folder {
    private final MessageManager mailbox;
    private final MailboxSession session;
    private final long uidValidity;
    private long @Nullable [] listed;

    OpenFolder(MessageManager mailbox, MailboxSession session) throws MailboxException {
      this.mailbox = mailbox;
      this.session = session;
      this.uidValidity = mailbox.getMailboxEntity().getUidValidity().asLong();
    }

    @Override
    public long uidValidity() {
      return uidValidity;
    }

    @Override
    public long[] uids() throws IOException {
      try {
        // James answers this very query from its database, whatever its search index is.
        listed =
            Flux.from(mailbox.search(SearchQuery.of(SearchQuery.all()), session))
                .toStream()
                .mapToLong(MessageUid::asLong)
                .sorted()
                .toArray();
        return listed;
      } catch (MailboxException e) {
        throw new IOException(e);
      }
    }

    @Override
    public long[] existing(long[] uids) {
      return Flux.fromIterable(
              MessageRange.toRanges(LongStream.of(uids).mapToObj(MessageUid::of).toList()))
          .concatMap(range -> mailbox.listMessagesMetadata(range, session))
          .toStream()
          .mapToLong(message -> message.getComposedMessageId().getUid().asLong())
          .sorted()
          .toArray();
    }

    @Override
    public void read(long[] uids, Reader reader) throws IOException {
      // Without a list, the next UID stands for whatever lies in a gap, so no fetch spans one.
      MailboxView view =
          new MailboxView(
              listed != null
                  ? listed
                  : LongStream.of(uids)
                      .flatMap(uid -> LongStream.of(uid, uid + 1))
                      .distinct()
                      .toArray());
      try {
        new StoredMessages(
                mailbox,
                session,
                view,
                plugin.settings().mailRules(),
                metrics,
                "casemap.indexer.",
                budget,
                () -> false)
            .readWhole(
                view.indexesOf(LongStream.of(uids)),
                (index, message) -> reader.read(view.uid(index), message));
      } finally {
        // This lets a JPA mailbox drop what it has read.
        mailboxes.endProcessingRequest(session);
      }
    }

    @Override
    public void close() {
      mailboxes.endProcessingRequest(session);
    }
  }
}
