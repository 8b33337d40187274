package io.casemap.jakarta;

import jakarta.mail.FetchProfile;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.IMAPMessage;
import org.eclipse.angus.mail.imap.protocol.FetchItem;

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

  /** The whole message, read without setting \Seen. */
  static InputStream open(MimeMessage message) throws MessagingException, IOException {
    IMAPMessage imap = (IMAPMessage) message;
    boolean lost = HeaderOctets.areLost(message);
    // An attached message has no folder.
    if (message.getFolder() != null && (lost || !isInMemory(message))) {
      return new ImapStream(message);
    }
    return lost
        ? peeking(message, imap::getMimeStream)
        : new SequenceInputStream(
            HeaderOctets.of(message), peeking(message, imap::getRawInputStream));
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
    // On a closed folder, doCommand would quietly use another connection.
    Failures.requireOpen(folder);
    ((IMAPFolder) folder)
        .doCommand(
            protocol -> {
              protocol.noop();
              return null;
            });
  }
}
