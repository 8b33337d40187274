package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.james.internal.admission.Need;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.MailboxRows;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.api.UsersRepositoryException;

/** James's mailboxes for the indexer, each read with a system session of its owner. */
public record JamesMailStore(
    MailboxManager mailboxes,
    MailboxId.Factory ids,
    UsersRepository accounts,
    MailboxRows rows,
    MailAccess access)
    implements MailStore {
  @Inject
  public JamesMailStore {}

  @Override
  public List<String> users() throws IOException {
    List<String> names = new ArrayList<>();
    try {
      accounts.list().forEachRemaining(user -> names.add(user.asString()));
    } catch (UsersRepositoryException e) {
      throw new IOException(e);
    }
    return names;
  }

  @Override
  public Optional<Folder> open(String lastKnownOwner, String mailboxId) throws IOException {
    MailboxId id = ids.fromString(mailboxId);
    Username known = Username.of(lastKnownOwner);
    try {
      Optional<Folder> folder = openAs(known, id);
      if (folder.isPresent()) {
        return folder;
      }
      MailboxSession session = mailboxes.createSystemSession(known);
      try {
        Optional<Username> renamed =
            rows.byId(id, session)
                .blockOptional()
                .map(Mailbox::getUser)
                .filter(owner -> !owner.equals(known));
        return renamed.isPresent() ? openAs(renamed.get(), id) : Optional.empty();
      } finally {
        mailboxes.endProcessingRequest(session);
      }
    } catch (MailboxException | UsersRepositoryException e) {
      throw new IOException(e);
    }
  }

  private Optional<Folder> openAs(Username user, MailboxId id)
      throws MailboxException, UsersRepositoryException {
    // Deleting a user leaves the mailboxes, and fires no event.
    if (!accounts.contains(user)) {
      return Optional.empty();
    }
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      MessageManager mailbox = mailboxes.getMailbox(id, session);
      Mailbox entity = mailbox.getMailboxEntity();
      // A former owner may still have some rights on it.
      return user.equals(entity.getUser())
          ? Optional.of(new OpenFolder(this, mailbox, session, entity.getUidValidity().asLong()))
          : Optional.empty();
    } catch (MailboxNotFoundException e) {
      return Optional.empty();
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  @Override
  public List<String> mailboxIds(String user) {
    MailboxSession session = mailboxes.createSystemSession(Username.of(user));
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

  private record Indexing(@Override Ticket ticket, @Override MailRules rules)
      implements Requester {}

  /** Each method ends its request, which lets a JPA mailbox drop what it has read. */
  private record OpenFolder(
      JamesMailStore store,
      MessageManager mailbox,
      MailboxSession session,
      @Override long uidValidity)
      implements Folder {
    @Override
    public String owner() {
      return session.getUser().asString();
    }

    private Ticket newTicket() {
      Ticket ticket = store.access.admission().inBackground(owner());
      ticket.hold(Need.TURN);
      return ticket;
    }

    @Override
    public long[] uids() throws IOException {
      try (Ticket ticket = newTicket()) {
        return new Listings(store.rows, session, ticket).uidsOf(mailbox);
      } catch (MailboxException e) {
        throw new IOException(e);
      } finally {
        store.mailboxes.endProcessingRequest(session);
      }
    }

    @Override
    public void readStamps(long[] uids, StampReader reader) throws IOException {
      reading(uids, messages -> messages.readStamps(uids, reader));
    }

    @Override
    public void read(long[] uids, Reader reader) throws IOException {
      reading(uids, messages -> messages.readWhole(uids, reader));
    }

    private void reading(long[] uids, Reading reading) throws IOException {
      try (Ticket ticket = newTicket()) {
        reading.from(
            new StoredMessages(
                mailbox,
                session,
                MailboxView.forFetching(uids),
                store.access,
                "casemap.indexer.",
                new Indexing(ticket, store.access.settings().mailRules())));
      } finally {
        store.mailboxes.endProcessingRequest(session);
      }
    }
  }

  private interface Reading {
    void from(StoredMessages messages) throws IOException;
  }
}
