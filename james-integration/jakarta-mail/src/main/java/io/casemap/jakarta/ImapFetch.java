package io.casemap.jakarta;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.angus.mail.iap.Response;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.protocol.BODY;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;
import org.eclipse.angus.mail.imap.protocol.Item;
import org.eclipse.angus.mail.imap.protocol.UID;
import org.eclipse.angus.mail.imap.protocol.UIDSet;

/**
 * A FETCH of our own. Angus Mail's would keep what it gets in its messages until the folder closes.
 */
final class ImapFetch {
  /** Enough for a message text of usual length and the start of a file, which tells its kind. */
  static final int FIRST_SLICE = 32 << 10;

  private ImapFetch() {}

  /** Slices grow, to save round trips, as far as a small heap allows. */
  static int sliceAfter(int length) {
    return Math.min(2 * length, 4 << 20);
  }

  /** The whole of each message that is not expunged. */
  static Map<Message, byte[]> whole(IMAPFolder folder, List<Message> messages)
      throws MessagingException {
    Map<Message, byte[]> octets = new HashMap<>();
    required(folder, messages, "BODY.PEEK[]")
        .forEach((message, body) -> octets.put(message, octetsOf(body)));
    return octets;
  }

  /** Fewer octets than asked for mean that the message ends there, or is expunged. */
  static byte[] slice(IMAPFolder folder, Message message, long start, int length)
      throws MessagingException {
    BODY body =
        required(folder, List.of(message), "BODY.PEEK[]<" + start + "." + length + ">")
            .get(message);
    return body == null ? new byte[0] : octetsOf(body);
  }

  /** Leaves out a message whose structure the server or Angus Mail cannot make out. */
  static Map<Message, BODYSTRUCTURE> structures(IMAPFolder folder, List<Message> messages)
      throws MessagingException {
    return fetch(folder, messages, "BODYSTRUCTURE", BODYSTRUCTURE.class);
  }

  private static byte[] octetsOf(BODY body) {
    return body.getByteArray() == null ? new byte[0] : body.getByteArray().getNewBytes();
  }

  private static Map<Message, BODY> required(IMAPFolder folder, List<Message> messages, String item)
      throws MessagingException {
    Map<Message, BODY> bodies = new HashMap<>();
    // An expunge may cut the reply short, and is only reported at the next command.
    List<Message> missing = messages;
    for (int attempt = 0; attempt < 2 && !missing.isEmpty(); attempt++) {
      bodies.putAll(fetch(folder, missing, item, BODY.class));
      if (bodies.size() < messages.size()) {
        AngusImap.refresh(folder);
      }
      missing =
          missing.stream()
              .filter(message -> !message.isExpunged() && !bodies.containsKey(message))
              .toList();
    }
    if (!missing.isEmpty()) {
      throw Failures.notSent(missing.get(0));
    }
    return bodies;
  }

  private static <T extends Item> Map<Message, T> fetch(
      IMAPFolder folder, List<Message> messages, String item, Class<T> type)
      throws MessagingException {
    Map<Long, Message> byUid = new TreeMap<>();
    for (Message message : messages) {
      Failures.unlessExpunged(message, () -> folder.getUID(message))
          .ifPresent(uid -> byUid.put(uid, message));
    }
    Map<Message, T> items = new HashMap<>();
    if (byUid.isEmpty()) {
      return items;
    }
    String uids =
        UIDSet.toString(
            UIDSet.createUIDSets(byUid.keySet().stream().mapToLong(Long::longValue).toArray()));
    for (Response response : send(folder, "UID FETCH " + uids + " (" + item + ")")) {
      if (response instanceof FetchResponse fetch
          && fetch.getItem(UID.class) != null
          && fetch.getItem(type) != null) {
        Optional.ofNullable(byUid.get(fetch.getItem(UID.class).uid))
            .ifPresent(message -> items.put(message, fetch.getItem(type)));
      }
    }
    return items;
  }

  /** A NO is no failure yet, since it may be about one expunged message. */
  private static Response[] send(IMAPFolder folder, String command) throws MessagingException {
    Failures.requireOpen(folder);
    return (Response[])
        folder.doCommand(
            protocol -> {
              Response[] responses = protocol.command(command, null);
              protocol.notifyResponseHandlers(responses);
              Response status = responses[responses.length - 1];
              if (!status.isNO()) {
                protocol.handleResult(status);
              }
              return responses;
            });
  }
}
