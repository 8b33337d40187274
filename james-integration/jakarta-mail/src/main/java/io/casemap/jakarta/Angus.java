package io.casemap.jakarta;

import jakarta.mail.FetchProfile;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.IMAPMessage;

/** What only Angus Mail's IMAP provider can do. The provider need not be on the class path. */
final class Angus {
  private static final boolean PRESENT = isPresent();

  private Angus() {}

  private static boolean isPresent() {
    try {
      Class.forName("org.eclipse.angus.mail.imap.IMAPMessage", false, Angus.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  static boolean isImap(Message message) {
    return PRESENT && message instanceof IMAPMessage;
  }

  /** Asks without setting \Seen. A stream that is opened meanwhile goes on peeking. */
  static <T> T peeking(Message message, JakartaSource.Question<T> question)
      throws MessagingException, IOException {
    if (!isImap(message)) {
      return question.get();
    }
    IMAPMessage imap = (IMAPMessage) message;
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

  /** Lets the server report the messages that other connections have expunged. */
  static void refresh(Message message) throws MessagingException {
    if (isImap(message)) {
      ((IMAPFolder) message.getFolder())
          .doCommand(
              protocol -> {
                protocol.noop();
                return null;
              });
    }
  }

  /** A class of its own, which is only loaded for IMAP messages. */
  static final class Items {
    private Items() {}

    static void addTo(FetchProfile profile, boolean whole) {
      profile.add(
          whole ? IMAPFolder.FetchProfileItem.MESSAGE : IMAPFolder.FetchProfileItem.HEADERS);
      profile.add(IMAPFolder.FetchProfileItem.INTERNALDATE);
    }
  }
}
