package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.Hit;
import io.casemap.mail.Mail;
import io.casemap.mail.Query;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import io.casemap.mail.internal.query.Depth;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.ReadingOptions;
import io.casemap.mail.internal.text.Profile;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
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
 * fetches message by message. The bulk operations here fetch many at once, and leave out expunged
 * messages. Nothing changes a message or sets \Seen. Instances, terms and comparators are
 * thread-safe.
 *
 * <p>An expunged message matches none of these terms. Any other failure to read a message is thrown
 * as a {@link MessagingException}, even from {@link SearchTerm#match}, which does not declare it.
 */
public final class CollatedMail {
  private final ReadingOptions options;

  private CollatedMail(ReadingOptions options) {
    this.options = options;
  }

  /** Returns an instance for a collation. Making a term throws if that has no substrings. */
  public static CollatedMail using(Collation collation) {
    return new CollatedMail(ReadingOptions.of(collation));
  }

  /**
   * Returns a copy that reads unlabelled 8-bit text, where it is not UTF-8, in this charset instead
   * of windows-1252. With "none" such text is compared as octets.
   *
   * @throws IllegalArgumentException if the label is unknown
   */
  public CollatedMail withFallbackCharset(String label) {
    return new CollatedMail(options.withFallbackCharset(label));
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
    return new CollatedMail(options.withProfile(Profile.named(name)));
  }

  /**
   * Returns a copy that looks this far into attached files: "names", "text", which is the default,
   * or "all", which adds documents such as PDF and Office files.
   *
   * @throws IllegalArgumentException if the value is none of these
   * @throws IllegalStateException for "all", if casemap-documents is not on the path
   */
  public CollatedMail withAttachments(String depth) {
    return new CollatedMail(options.withAttachments(depth));
  }

  /** Returns a term like IMAP's SUBJECT. */
  public SearchTerm subject(String text) {
    return matching(Query.subject(text));
  }

  /** Returns a term like IMAP's FROM, which looks at names and addresses. */
  public SearchTerm from(String text) {
    return matching(Query.from(text));
  }

  /** Returns a term like IMAP's TO. */
  public SearchTerm to(String text) {
    return matching(Query.to(text));
  }

  /** Returns a term like IMAP's CC. */
  public SearchTerm cc(String text) {
    return matching(Query.cc(text));
  }

  /** Returns a term like IMAP's BCC. */
  public SearchTerm bcc(String text) {
    return matching(Query.bcc(text));
  }

  /** Returns a term like IMAP's HEADER, which looks at every field with this name. */
  public SearchTerm header(String name, String text) {
    return matching(Query.header(name, text));
  }

  /** Returns a term like IMAP's BODY: text parts, attached messages and files, and file names. */
  public SearchTerm body(String text) {
    return matching(Query.body(text));
  }

  /** Returns a term like IMAP's TEXT, which looks at the body and at all headers. */
  public SearchTerm text(String text) {
    return matching(Query.text(text));
  }

  /**
   * Returns a term for any query, such as {@code Query.parse("from:anna köln")} from a search box.
   */
  public SearchTerm matching(Query query) {
    return new CollatedTerm(options, query);
  }

  /**
   * Returns the messages that match, in their order. A body is fetched only if flags and headers
   * leave the answer open, and is not kept.
   */
  public Message[] search(Message[] messages, SearchTerm term) throws MessagingException {
    List<Message> all = List.of(messages);
    Evaluator evaluator = new Evaluator(TermKey.translate(term, options), options.collation());
    List<TermKey> otherTerms = evaluator.keys(TermKey.class);
    List<Folder> watched =
        otherTerms.isEmpty()
            ? List.of()
            : Prefetch.byFolder(all).keySet().stream().filter(Folder::isOpen).toList();
    BitSet matches;
    try {
      matches = evaluator.matches(new MessageCandidates(all, options, otherTerms));
    } catch (IOException e) {
      throw Failures.forCaller(e);
    }
    // Jakarta Mail's own terms answer false when the connection is lost, so check that it was not.
    for (Folder folder : watched) {
      Failures.requireOpen(folder);
    }
    return matches.stream().mapToObj(all::get).toArray(Message[]::new);
  }

  /**
   * Returns where a message has the texts that the term looks for, as {@link Mail#hits} does. Only
   * terms that were made with this instance's collation and settings give hits.
   */
  public List<Hit> hits(Message message, SearchTerm term) throws MessagingException {
    Evaluator evaluator = new Evaluator(TermKey.translate(term, options), options.collation());
    List<Hit> hits = new ArrayList<>();
    try {
      new MessageCandidates(List.of(message), options, evaluator.keys(TermKey.class))
          .read(
              BitSet.valueOf(new long[] {1}),
              evaluator.depth(),
              (index, mail) ->
                  hits.addAll(evaluator.matches(mail) ? evaluator.hitsIn(mail) : List.of()));
    } catch (IOException e) {
      throw Failures.forCaller(e);
    }
    return hits;
  }

  /** Returns the messages in the order of IMAP's SORT. Each key is prepared once. */
  public Message[] sort(Message[] messages, SortCriterion... criteria) throws MessagingException {
    SortProgram program = new SortProgram(List.of(criteria), options.collation());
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
    SortProgram program = new SortProgram(List.of(criteria), options.collation());
    return Comparator.comparing(
            (Message message) -> valuesOrNull(program, message), Comparator.nullsLast(program))
        .thenComparingInt(Message::getMessageNumber);
  }

  /** Returns the threads of IMAP's THREAD. */
  public List<ThreadNode<Message>> thread(Message[] messages, ThreadAlgorithm algorithm)
      throws MessagingException {
    List<Read<ThreadFacts>> facts =
        readInFolderOrder(messages, message -> ThreadFacts.of(read(message), options.collation()));
    return Threader.thread(
        algorithm, facts.stream().map(Read::value).toList(), i -> facts.get(i).message());
  }

  /**
   * Opens a message's octets, header first. Unlike {@link Message#writeTo}, this does not set \Seen
   * or change the message, and IMAP fetches only about as much as is read. For a Sieve script:
   *
   * <pre>{@code
   * SieveMessage mail = new SieveMessage(() -> CollatedMail.open(message), from, to);
   * }</pre>
   *
   * @throws IOException here or from the stream, with any {@link MessagingException} as its cause
   */
  public static InputStream open(Message message) throws IOException {
    return new JakartaSource(message).open();
  }

  /** Works something out for one message. */
  private interface Reader<T> {
    T read(Message message) throws MessagingException, IOException;
  }

  private record Read<T>(Message message, T value) {}

  /** Leaves out expunged messages, also those found to be so while reading a later one. */
  private static <T> List<Read<T>> readInFolderOrder(Message[] messages, Reader<T> reader)
      throws MessagingException {
    Prefetch.fetch(List.of(messages), Depth.HEADER, false);
    List<Read<T>> results = new ArrayList<>();
    for (Message message :
        Stream.of(messages).sorted(Comparator.comparingInt(Message::getMessageNumber)).toList()) {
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
    return options.open(new JakartaSource(message));
  }
}
