package io.casemap.jakarta;

import io.casemap.mail.internal.text.MailRules;
import jakarta.mail.FetchProfile.Item;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.UIDFolder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;

/** Fetches whole messages from Angus Mail's IMAP provider, a few at a time, and keeps none. */
final class ImapBodies {
  private static final int BATCH_OCTETS = 4 << 20;
  private static final int BATCH_MESSAGES = 500;

  /** Below this size, leaving out a file saves less than its round trips cost. */
  private static final int LARGE = 256 << 10;

  /** Takes a message and its octets. */
  interface Receiver {
    void accept(Message message, ByteBuffer octets) throws MessagingException;
  }

  private ImapBodies() {}

  /** Leaves out expunged messages, and may leave out what no search under these rules reads. */
  static void fetch(
      Folder imapFolder, List<Message> messages, Collection<MailRules> rules, Receiver receiver)
      throws MessagingException {
    IMAPFolder folder = (IMAPFolder) imapFolder;
    Prefetch.fromImap(folder, messages, List.of(UIDFolder.FetchProfileItem.UID, Item.SIZE));
    List<Message> batch = new ArrayList<>();
    List<Message> large = new ArrayList<>();
    long octets = 0;
    for (Message message : messages) {
      int size = Failures.unlessExpunged(message, message::getSize).orElse(0);
      (size >= LARGE ? large : batch).add(message);
      octets += size >= LARGE ? 0 : size;
      if (octets >= BATCH_OCTETS || batch.size() == BATCH_MESSAGES) {
        fetchWhole(folder, batch, receiver);
        batch.clear();
        octets = 0;
      }
    }
    fetchWhole(folder, batch, receiver);
    for (int from = 0; from < large.size(); from += BATCH_MESSAGES) {
      fetchLarge(
          folder,
          large.subList(from, Math.min(large.size(), from + BATCH_MESSAGES)),
          rules,
          receiver);
    }
  }

  private static void fetchWhole(IMAPFolder folder, List<Message> messages, Receiver receiver)
      throws MessagingException {
    for (Map.Entry<Message, byte[]> each : ImapFetch.whole(folder, messages).entrySet()) {
      receiver.accept(each.getKey(), ByteBuffer.wrap(each.getValue()));
    }
  }

  private static void fetchLarge(
      IMAPFolder folder, List<Message> messages, Collection<MailRules> rules, Receiver receiver)
      throws MessagingException {
    Map<Message, BODYSTRUCTURE> structures = ImapFetch.structures(folder, messages);
    for (Message message : messages) {
      LargeMessage large = new LargeMessage(folder, message, rules);
      Optional.ofNullable(structures.get(message)).ifPresent(large::addLeaves);
      Optional<ByteBuffer> octets = Failures.unlessExpunged(message, large::fetch);
      if (octets.isPresent()) {
        receiver.accept(message, octets.get());
      }
    }
  }
}
