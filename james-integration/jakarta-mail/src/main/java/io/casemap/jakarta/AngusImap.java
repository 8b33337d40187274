package io.casemap.jakarta;

import jakarta.mail.FetchProfile;
import jakarta.mail.Folder;
import jakarta.mail.FolderClosedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.IMAPMessage;
import org.eclipse.angus.mail.imap.protocol.FetchItem;
import org.eclipse.angus.mail.imap.protocol.IMAPProtocol;

/** What only Angus Mail's IMAP provider can do. Every message here is one of its own. */
final class AngusImap {
  static final FetchProfile.Item HEADER = IMAPFolder.FetchProfileItem.HEADERS;
  static final FetchProfile.Item WHOLE = IMAPFolder.FetchProfileItem.MESSAGE;
  static final FetchProfile.Item ARRIVAL = IMAPFolder.FetchProfileItem.INTERNALDATE;

  private AngusImap() {}

  /** Whether asking for any of these items would go to the server. */
  static boolean lacks(Message message, FetchProfile profile) {
    return new IMAPMessage.FetchProfileCondition(profile, new FetchItem[0])
        .test((IMAPMessage) message);
  }

  static boolean isInMemory(Message message) {
    return !lacks(message, Prefetch.profile(List.of(WHOLE)));
  }

  /** The octets after the header. */
  static InputStream body(Message message) throws MessagingException, IOException {
    MailCall<InputStream> open = () -> peeking(message, ((IMAPMessage) message)::getRawInputStream);
    return isInMemory(message) ? open.get() : fromServer(message, open);
  }

  /** The whole message as the server has it, whatever is in memory. */
  static InputStream original(Message message) throws MessagingException, IOException {
    return fromServer(message, () -> peeking(message, ((IMAPMessage) message)::getMimeStream));
  }

  private static InputStream fromServer(Message message, MailCall<InputStream> open)
      throws MessagingException, IOException {
    // An attached message has no folder, and so does not tell its connection.
    return message.getFolder() == null
        ? open.get()
        : new FetchedStream(connection(message.getFolder()), open);
  }

  /** Asks without setting \Seen. A stream that is opened meanwhile goes on peeking. */
  static <T> T peeking(Message message, MailCall<T> question)
      throws MessagingException, IOException {
    IMAPMessage imap = (IMAPMessage) message;
    // The folder first, as in Folder.search, since the question may take its lock too.
    synchronized (Objects.<Object>requireNonNullElse(imap.getFolder(), imap)) {
      synchronized (imap) {
        boolean before = imap.getPeek();
        imap.setPeek(true);
        try {
          return question.get();
        } finally {
          imap.setPeek(before);
        }
      }
    }
  }

  /** Lets the server report the messages that other connections have expunged. */
  static void refresh(Folder folder) throws MessagingException {
    requireOpen(folder)
        .doCommand(
            protocol -> {
              protocol.noop();
              return null;
            });
  }

  private static IMAPProtocol connection(Folder folder) throws MessagingException {
    return (IMAPProtocol) requireOpen(folder).doCommand(protocol -> protocol);
  }

  /** On a closed folder, doCommand would quietly use another connection. */
  private static IMAPFolder requireOpen(Folder folder) throws FolderClosedException {
    Failures.requireOpen(folder);
    return (IMAPFolder) folder;
  }
}
