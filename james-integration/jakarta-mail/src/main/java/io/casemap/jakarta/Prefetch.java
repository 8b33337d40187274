package io.casemap.jakarta;

import io.casemap.mail.internal.query.Depth;
import jakarta.mail.FetchProfile;
import jakarta.mail.FetchProfile.Item;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fetches headers or metadata, in one round trip for each folder. */
final class Prefetch {
  private Prefetch() {}

  static Map<Folder, List<Message>> byFolder(List<Message> messages) {
    return messages.stream()
        .filter(message -> message.getFolder() != null)
        .collect(Collectors.groupingBy(Message::getFolder));
  }

  /** Jakarta Mail's own terms read the envelope, where ours read the header. */
  static void fetch(List<Message> messages, Depth depth, boolean withEnvelope)
      throws MessagingException {
    for (Map.Entry<Folder, List<Message>> each : byFolder(messages).entrySet()) {
      List<Item> items = new ArrayList<>(List.of(Item.FLAGS, Item.SIZE));
      if (!Angus.isImap(each.getValue().get(0))) {
        items.add(Item.ENVELOPE);
        each.getKey().fetch(each.getValue().toArray(Message[]::new), profile(items));
        continue;
      }
      // An ENVELOPE is fetched with its INTERNALDATE.
      items.add(withEnvelope && depth != Depth.METADATA ? Item.ENVELOPE : AngusImap.ARRIVAL);
      if (depth != Depth.METADATA) {
        items.add(AngusImap.HEADER);
      }
      fromImap(each.getKey(), each.getValue(), items);
    }
  }

  /** IMAPFolder.fetch reports neither a refusal nor a connection that is lost during the reply. */
  static void fromImap(Folder folder, List<Message> messages, List<Item> items)
      throws MessagingException {
    List<Message> missing = messages;
    for (int attempt = 0; attempt < 2 && !missing.isEmpty(); attempt++) {
      List<Item> asked = new ArrayList<>(items);
      // An expunge may have cut the first reply short, or an ENVELOPE be beyond Angus Mail's
      // parser.
      if (attempt > 0 && asked.remove(Item.ENVELOPE)) {
        asked.addAll(List.of(AngusImap.WHOLE, AngusImap.ARRIVAL));
      }
      folder.fetch(missing.toArray(Message[]::new), profile(asked));
      if (!lacking(missing, items).isEmpty()) {
        AngusImap.refresh(folder);
      }
      missing = lacking(missing, items);
    }
    if (!missing.isEmpty()) {
      throw Failures.notSent(missing.get(0));
    }
  }

  private static List<Message> lacking(List<Message> messages, List<Item> items) {
    FetchProfile profile = profile(items);
    return messages.stream()
        .filter(message -> !message.isExpunged() && AngusImap.lacks(message, profile))
        .toList();
  }

  static FetchProfile profile(List<Item> items) {
    FetchProfile profile = new FetchProfile();
    items.forEach(profile::add);
    return profile;
  }
}
