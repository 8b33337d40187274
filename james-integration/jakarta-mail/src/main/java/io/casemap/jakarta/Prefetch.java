package io.casemap.jakarta;

import jakarta.mail.FetchProfile;
import jakarta.mail.FetchProfile.Item;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.BodyTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fetches what a bulk operation needs, in one round trip for each folder.
 *
 * @param bodies whether bodies will be read
 * @param foreignTerms whether terms other than ours will read. They answer false on any failure, so
 *     what they need must be seen to have arrived
 */
record Prefetch(boolean bodies, boolean foreignTerms) {
  static final Prefetch ORDERING = new Prefetch(false, false);

  static Prefetch of(SearchTerm term) {
    return new Prefetch(
        leaves(term).anyMatch(Prefetch::readsBody),
        !leaves(term).allMatch(CollatedTerm.class::isInstance));
  }

  private static boolean readsBody(SearchTerm leaf) {
    return leaf instanceof BodyTerm || (leaf instanceof CollatedTerm ours && ours.readsBody());
  }

  private static Stream<SearchTerm> leaves(SearchTerm term) {
    if (term instanceof AndTerm and) {
      return Stream.of(and.getTerms()).flatMap(Prefetch::leaves);
    }
    if (term instanceof OrTerm or) {
      return Stream.of(or.getTerms()).flatMap(Prefetch::leaves);
    }
    return term instanceof NotTerm not ? leaves(not.getTerm()) : Stream.of(term);
  }

  static Map<Folder, List<Message>> byFolder(Message[] messages) {
    return Stream.of(messages)
        .filter(message -> message.getFolder() != null)
        .collect(Collectors.groupingBy(Message::getFolder));
  }

  void fetch(Message[] messages) throws MessagingException {
    for (Map.Entry<Folder, List<Message>> each : byFolder(messages).entrySet()) {
      if (Angus.isImap(each.getValue().get(0))) {
        fetchFromImap(each.getKey(), each.getValue());
      } else {
        fetch(
            each.getKey(),
            each.getValue(),
            foreignTerms ? List.of(Item.ENVELOPE, Item.FLAGS) : List.of(Item.ENVELOPE, Item.SIZE));
      }
    }
  }

  private void fetchFromImap(Folder folder, List<Message> messages) throws MessagingException {
    List<Message> inMemory = where(messages, AngusImap::isInMemory);
    List<Message> onServer = where(messages, message -> !AngusImap.isInMemory(message));
    fetch(folder, inMemory, items());
    fetch(folder, onServer, wanted());

    // IMAPFolder.fetch reports neither a refusal nor a connection that is lost during the reply.
    if (!incomplete(messages).isEmpty()) {
      AngusImap.refresh(folder);
      // An expunge may have cut the reply short, or an ENVELOPE may be beyond Angus Mail's parser.
      fetch(folder, incomplete(messages), foreignTerms ? items(AngusImap.WHOLE) : wanted());
      requireComplete(folder, messages);
    }
    if (bodies) {
      restoreHeaders(folder, onServer);
    }
  }

  /** Fetching a message whole must not cost it its header, so such a one stays on the server. */
  private void restoreHeaders(Folder folder, List<Message> fetched) throws MessagingException {
    List<Message> damaged = new ArrayList<>();
    for (Message message : fetched) {
      if (Failures.unlessExpunged(message, () -> HeaderOctets.areLost(message)).orElse(false)) {
        AngusImap.forget(message);
        damaged.add(message);
      }
    }
    new Prefetch(false, foreignTerms).fetchFromImap(folder, damaged);
  }

  private void requireComplete(Folder folder, List<Message> messages) throws MessagingException {
    if (!incomplete(messages).isEmpty()) {
      AngusImap.refresh(folder);
    }
    List<Message> missing = incomplete(messages);
    if (!missing.isEmpty()) {
      throw new MessagingException(
          "the server did not send message " + missing.get(0).getMessageNumber());
    }
  }

  private List<Message> incomplete(List<Message> messages) {
    List<Item> wanted = wanted();
    return where(messages, message -> !message.isExpunged() && AngusImap.lacks(message, wanted));
  }

  private List<Item> wanted() {
    return bodies
        ? items(AngusImap.WHOLE)
        : items(AngusImap.HEADER, foreignTerms ? Item.ENVELOPE : Item.SIZE);
  }

  private List<Item> items(Item... content) {
    List<Item> items = new ArrayList<>(List.of(content));
    // An ENVELOPE is fetched with its INTERNALDATE.
    if (!items.contains(Item.ENVELOPE)) {
      items.add(AngusImap.ARRIVAL);
    }
    if (foreignTerms) {
      items.add(Item.FLAGS);
    }
    return items;
  }

  private static List<Message> where(List<Message> messages, Predicate<Message> test) {
    return messages.stream().filter(test).toList();
  }

  private static void fetch(Folder folder, List<Message> messages, List<Item> items)
      throws MessagingException {
    FetchProfile profile = new FetchProfile();
    items.forEach(profile::add);
    folder.fetch(messages.toArray(Message[]::new), profile);
  }
}
