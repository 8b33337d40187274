package io.casemap.jakarta;

import jakarta.mail.FetchProfile;
import jakarta.mail.Folder;
import jakarta.mail.FolderClosedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fetches what a bulk operation needs in one round trip for each folder, and then reads it. */
final class Prefetch {
  private Prefetch() {}

  /** Works something out for one message. */
  interface Reader<T> {
    T read(Message message) throws IOException;
  }

  record Read<T>(Message message, T value) {}

  static void forOrdering(Message[] messages) throws MessagingException {
    fetch(messages, false, List.of(FetchProfile.Item.SIZE));
  }

  static void forSearch(Message[] messages, SearchTerm term) throws MessagingException {
    boolean whole =
        leaves(term).anyMatch(leaf -> leaf instanceof CollatedTerm ours && ours.readsBody());
    boolean onlyOurs = leaves(term).allMatch(CollatedTerm.class::isInstance);
    fetch(
        messages,
        whole,
        onlyOurs ? List.of() : List.of(FetchProfile.Item.FLAGS, FetchProfile.Item.ENVELOPE));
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

  private static void fetch(Message[] messages, boolean whole, List<FetchProfile.Item> items)
      throws MessagingException {
    Map<Folder, List<Message>> byFolder =
        Stream.of(messages)
            .filter(message -> message.getFolder() != null)
            .collect(Collectors.groupingBy(Message::getFolder));
    for (Map.Entry<Folder, List<Message>> folder : byFolder.entrySet()) {
      FetchProfile profile = new FetchProfile();
      items.forEach(profile::add);
      if (Angus.isImap(folder.getValue().get(0))) {
        Angus.Items.addTo(profile, whole);
      } else {
        profile.add(FetchProfile.Item.ENVELOPE);
      }
      folder.getKey().fetch(folder.getValue().toArray(Message[]::new), profile);
    }
  }

  /** Leaves out expunged messages, as Folder.search does. */
  static <T> List<Read<T>> readEach(List<Message> messages, Reader<T> reader)
      throws MessagingException {
    List<Read<T>> results = new ArrayList<>();
    for (Message message : messages) {
      try {
        results.add(new Read<>(message, Angus.peeking(message, () -> reader.read(message))));
      } catch (IOException e) {
        rethrowUnlessExpunged(message, e);
      }
    }
    results.removeIf(result -> result.message.isExpunged());
    return results;
  }

  private static void rethrowUnlessExpunged(Message message, IOException failure)
      throws MessagingException {
    if (!message.isExpunged() && !(failure.getCause() instanceof FolderClosedException)) {
      Angus.refresh(message);
    }
    if (!message.isExpunged()) {
      throw failure.getCause() instanceof MessagingException cause
          ? cause
          : new MessagingException("cannot read a message", failure);
    }
  }
}
