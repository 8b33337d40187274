package io.casemap.jakarta;

import jakarta.mail.Folder;
import jakarta.mail.FolderClosedException;
import jakarta.mail.Message;
import jakarta.mail.MessageRemovedException;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.util.Optional;

/** Tells an expunged message, which quietly has no answer, from every other failure to read. */
final class Failures {
  private Failures() {}

  /** Returns the answer, or nothing if the message is expunged. */
  static <T> Optional<T> unlessExpunged(Message message, MailCall<T> question)
      throws MessagingException {
    if (message.isExpunged()) {
      return Optional.empty();
    }
    try {
      T answer = question.get();
      return message.isExpunged() ? Optional.empty() : Optional.of(answer);
    } catch (MessagingException | IOException e) {
      MessagingException failure = forCaller(e);
      if (!(failure instanceof FolderClosedException)) {
        lookForExpunge(message);
      }
      if (message.isExpunged()) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  /** A server may not report an expunge in its reply to FETCH (RFC 3501 section 7.4.1). */
  private static void lookForExpunge(Message message) throws MessagingException {
    if (!message.isExpunged() && Angus.isImap(message) && message.getFolder() != null) {
      AngusImap.refresh(message.getFolder());
    }
  }

  /** Never a MessageRemovedException, which Folder.search would swallow. */
  static MessagingException forCaller(Exception failure) {
    Throwable cause = failure instanceof IOException ? failure.getCause() : failure;
    return cause instanceof MessagingException own && !(own instanceof MessageRemovedException)
        ? own
        : new MessagingException("cannot read a message", failure);
  }

  static void requireOpen(Folder folder) throws FolderClosedException {
    if (!folder.isOpen()) {
      throw new FolderClosedException(folder, "the folder is closed, or has lost its connection");
    }
  }

  static MessagingException notSent(Message message) {
    return new MessagingException("the server did not send message " + message.getMessageNumber());
  }
}
