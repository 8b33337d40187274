package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches, sorts and threads Jakarta Mail messages on the client, with the answers that the James
 * plugin gives on the server.
 *
 * <pre>{@code
 * CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP);
 * Message[] found = mail.search(inbox.getMessages(), new OrTerm(mail.subject("счёт"), mail.from("zoë")));
 * Message[] sorted = mail.sort(found, SortKey.SUBJECT.ascending(), SortKey.DATE.descending());
 * }</pre>
 *
 * <p>The terms also work in {@link Folder#search} and {@link Message#match}, where an IMAP folder
 * fetches message by message. The bulk operations here fetch in one round trip, and leave out
 * expunged messages. Nothing changes a message or sets \Seen. Instances, terms and comparators are
 * thread-safe.
 *
 * <p>An expunged message matches none of these terms. Any other failure to read a message is thrown
 * as a {@link MessagingException}, even from {@link SearchTerm#match}, which does not declare it.
 */
public final class CollatedMail {
  private final Collation collation;
  private final String fallbackLabel;
  private final Profile profile;
  private final MailRules rules;

  private CollatedMail(Collation collation, String fallbackLabel, Profile profile) {
    this.collation = collation;
    this.fallbackLabel = fallbackLabel;
    this.profile = profile;
    this.rules = profile.rules().with(MailRules.FALLBACK, fallbackLabel);
  }

  /** Returns an instance for a collation. Making a term throws if that has no substrings. */
  public static CollatedMail using(Collation collation) {
    return new CollatedMail(collation, MailRules.DEFAULT_FALLBACK, Profile.STANDARD);
  }

  /**
   * Returns a copy that reads unlabelled 8-bit text, where it is not UTF-8, in this charset instead
   * of windows-1252. With "none" such text is compared as octets.
   *
   * @throws IllegalArgumentException if the label is unknown
   */
  public CollatedMail withFallbackCharset(String label) {
    return new CollatedMail(collation, label, profile);
  }

  /**
   * Returns a copy that reads mail as the plugin does with this {@code profile}: "standard", which
   * is the default, or "forgiving". That one skips HTML markup, repairs damaged and mislabelled
   * text, and threads by local reply prefixes and Outlook's Thread-Index. As on the server, what is
   * set wins over the profile, so the collation stays:
   *
   * <pre>{@code
   * CollatedMail mail = CollatedMail.using(Collation.LOOSE).withProfile("forgiving");
   * }</pre>
   *
   * @throws IllegalArgumentException if there is no such profile
   */
  public CollatedMail withProfile(String name) {
    return new CollatedMail(collation, fallbackLabel, Profile.named(name));
  }

  /** Returns a term like IMAP's SUBJECT. */
  public SearchTerm subject(String text) {
    return header("Subject", text);
  }

  /** Returns a term like IMAP's FROM, which looks at names and addresses. */
  public SearchTerm from(String text) {
    return header("From", text);
  }

  /** Returns a term like IMAP's TO. */
  public SearchTerm to(String text) {
    return header("To", text);
  }

  /** Returns a term like IMAP's CC. */
  public SearchTerm cc(String text) {
    return header("Cc", text);
  }

  /** Returns a term like IMAP's BCC. */
  public SearchTerm bcc(String text) {
    return header("Bcc", text);
  }

  /** Returns a term like IMAP's HEADER, which looks at every field with this name. */
  public SearchTerm header(String name, String text) {
    return term(CollatedTerm.Scope.HEADER, name, text);
  }

  /** Returns a term like IMAP's BODY, which looks at the text parts and attached messages. */
  public SearchTerm body(String text) {
    return term(CollatedTerm.Scope.BODY, "", text);
  }

  /** Returns a term like IMAP's TEXT, which looks at the body and at all headers. */
  public SearchTerm text(String text) {
    return term(CollatedTerm.Scope.TEXT, "", text);
  }

  private SearchTerm term(CollatedTerm.Scope scope, String field, String text) {
    return new CollatedTerm(
        new CollatedTerm.Definition(collation.name(), fallbackLabel, scope, field, text, profile));
  }

  /**
   * Returns the messages that match, in their order. If the term looks at bodies, the whole
   * messages are fetched and stay in memory, so pass a large folder in slices.
   */
  public Message[] search(Message[] messages, SearchTerm term) throws MessagingException {
    Prefetch prefetch = Prefetch.of(term);
    List<Folder> watched =
        prefetch.foreignTerms()
            ? Prefetch.byFolder(messages).keySet().stream().filter(Folder::isOpen).toList()
            : List.of();
    prefetch.fetch(messages);
    List<Read<Boolean>> answers = readEach(List.of(messages), message -> matches(message, term));
    // Another's term that needed more than was fetched answers false once the connection is gone.
    for (Folder folder : watched) {
      Failures.requireOpen(folder);
    }
    return answers.stream().filter(Read::value).map(Read::message).toArray(Message[]::new);
  }

  private static boolean matches(Message message, SearchTerm term)
      throws MessagingException, IOException {
    return Angus.isImap(message)
        ? AngusImap.peeking(message, () -> term.match(message))
        : term.match(message);
  }

  /** Returns the messages in the order of IMAP's SORT. Each key is prepared once. */
  public Message[] sort(Message[] messages, SortCriterion... criteria) throws MessagingException {
    SortProgram program = new SortProgram(List.of(criteria), collation);
    return readInFolderOrder(messages, message -> program.valuesOf(read(message))).stream()
        .sorted(Comparator.comparing(Read::value, program))
        .map(Read::message)
        .toArray(Message[]::new);
  }

  /**
   * Returns the order of {@link #sort} as a comparator, which prepares keys at each call. An
   * expunged message comes after all others. On any other failure to read a message it throws an
   * {@link UncheckedIOException}, whose cause has the {@link MessagingException} as its cause.
   */
  public Comparator<Message> comparator(SortCriterion... criteria) {
    SortProgram program = new SortProgram(List.of(criteria), collation);
    return Comparator.comparing(
            (Message message) -> valuesOrNull(program, message), Comparator.nullsLast(program))
        .thenComparingInt(Message::getMessageNumber);
  }

  /** Returns the threads of IMAP's THREAD. */
  public List<ThreadNode<Message>> thread(Message[] messages, ThreadAlgorithm algorithm)
      throws MessagingException {
    List<Read<ThreadFacts>> facts =
        readInFolderOrder(messages, message -> ThreadFacts.of(read(message), collation));
    return Threader.thread(
        algorithm, facts.stream().map(Read::value).toList(), i -> facts.get(i).message());
  }

  /** Works something out for one message. */
  private interface Reader<T> {
    T read(Message message) throws MessagingException, IOException;
  }

  private record Read<T>(Message message, T value) {}

  private static <T> List<Read<T>> readInFolderOrder(Message[] messages, Reader<T> reader)
      throws MessagingException {
    Prefetch.ORDERING.fetch(messages);
    return readEach(
        Stream.of(messages).sorted(Comparator.comparingInt(Message::getMessageNumber)).toList(),
        reader);
  }

  /** Leaves out expunged messages, also those found to be so while reading a later one. */
  private static <T> List<Read<T>> readEach(List<Message> messages, Reader<T> reader)
      throws MessagingException {
    List<Read<T>> results = new ArrayList<>();
    for (Message message : messages) {
      Failures.unlessExpunged(message, () -> reader.read(message))
          .ifPresent(value -> results.add(new Read<>(message, value)));
    }
    results.removeIf(result -> result.message.isExpunged());
    return results;
  }

  private @Nullable List<SortValue> valuesOrNull(SortProgram program, Message message) {
    try {
      return Failures.unlessExpunged(message, () -> program.valuesOf(read(message))).orElse(null);
    } catch (MessagingException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  private MailMessage read(Message message) {
    return new MailMessage(new JakartaSource(message), rules);
  }
}
