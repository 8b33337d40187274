package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.sieve.internal.delivery.FolderNames;
import java.io.IOException;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNameException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MailboxPath;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a folder before a mail is sent to it. LocalDelivery would make it too, but when that fails
 * it is too late to keep the mail in INBOX.
 */
record Folders(MailboxManager mailboxes) {
  private static final Logger LOGGER = LoggerFactory.getLogger(Folders.class);

  @Inject
  Folders {}

  FolderNames names(Username user) {
    MailboxSession session = mailboxes.createSystemSession(user);
    char separator = session.getPathDelimiter();
    mailboxes.endProcessingRequest(session);
    try {
      MailboxPath.forUser(user, "%*").assertAcceptable(separator);
      return new FolderNames(separator, true);
    } catch (MailboxNameException e) {
      return new FolderNames(separator, false);
    }
  }

  boolean exists(Username user, String folder) throws IOException {
    try {
      inSession(user, session -> mailboxes.getMailbox(MailboxPath.forUser(user, folder), session));
      return true;
    } catch (MailboxNotFoundException e) {
      return false;
    } catch (MailboxException | RuntimeException e) {
      LOGGER.warn("Cannot look for a folder of {}", user.asString(), e);
      throw new IOException("the server cannot look for that folder", e);
    }
  }

  MailboxId open(Username user, String folder) throws IOException {
    MailboxPath path = MailboxPath.forUser(user, folder);
    Request<MailboxId> find = session -> mailboxes.getMailbox(path, session).getId();
    try {
      return inSession(user, find);
    } catch (MailboxException | RuntimeException missing) {
      try {
        inSession(
            user,
            session ->
                mailboxes.createMailbox(
                    path, MailboxManager.CreateOption.CREATE_SUBSCRIPTION, session));
      } catch (MailboxException | RuntimeException e) {
        // It may be there all the same: made by another delivery, or too long only to subscribe to.
        LOGGER.info("Cannot create and subscribe to a folder of {}", user.asString(), e);
      }
    }
    try {
      return inSession(user, find);
    } catch (MailboxException | RuntimeException e) {
      // The cause is for the admin: it may hold SQL, or the names of servers.
      LOGGER.warn("Cannot open a folder of {}", user.asString(), e);
      throw new IOException("the server cannot create or open that folder", e);
    }
  }

  private interface Request<T> {
    T run(MailboxSession session) throws MailboxException;
  }

  /** A session for each request, because a failed one leaves JPA's transaction unusable. */
  private <T> T inSession(Username user, Request<T> request) throws MailboxException {
    MailboxSession session = mailboxes.createSystemSession(user);
    mailboxes.startProcessingRequest(session);
    try {
      return request.run(session);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }
}
