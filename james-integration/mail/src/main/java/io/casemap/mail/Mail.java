package io.casemap.mail;

import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.header.SentDate;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One message. Immutable and thread-safe.
 *
 * <pre>{@code
 * Mail mail = MailReader.using(Collation.UNICODE_CASEMAP).read(octets);
 * if (mail.matches(Query.subject("СЧЁТ"))) {
 *   System.out.println(mail.from() + " " + mail.subject());
 * }
 * }</pre>
 *
 * <p>No message is too malformed for these methods. A search throws an {@link UncheckedIOException}
 * only if its answer depends on a document that cannot be read just now, as after a time-out.
 */
public final class Mail {
  private final MailReader reader;
  private final ByteBuffer octets;
  private final Set<String> flags;
  private final String folder;

  Mail(MailReader reader, ByteBuffer octets, Set<String> flags, String folder) {
    this.reader = reader;
    this.octets = octets;
    this.flags = flags;
    this.folder = folder;
  }

  /**
   * Returns a copy with these IMAP flags and keywords, such as "\\Seen", for {@link Query#flag}.
   */
  public Mail withFlags(Set<String> names) {
    return new Mail(reader, octets, Set.copyOf(names), folder);
  }

  /** Returns a copy that lies in this folder, for {@link Query#folder}. */
  public Mail withFolder(String name) {
    return new Mail(reader, octets, flags, name);
  }

  /** Returns the decoded subject, or "". */
  public String subject() {
    return ask(message -> message.repaired().value("Subject").toString());
  }

  /** Returns the decoded value of each field with this name. */
  public List<String> header(String name) {
    return ask(message -> message.repaired().values(name).stream().map(Text::toString).toList());
  }

  /** Same as {@code addresses("From")}. */
  public List<MailAddress> from() {
    return addresses("From");
  }

  /** Same as {@code addresses("To")}. */
  public List<MailAddress> to() {
    return addresses("To");
  }

  /** Returns the addresses in each field with this name, those inside groups too. */
  public List<MailAddress> addresses(String field) {
    return ask(message -> message.shownAddresses(field));
  }

  /** Returns the time that the Date field gives, if it can be read. */
  public Optional<Instant> date() {
    return ask(message -> SentDate.parse(message.header().first("Date")));
  }

  /** Tells whether the message matches. Its body is read only if the header leaves that open. */
  public boolean matches(Query query) {
    return ask(message -> reader.compile(query).matches(message));
  }

  /**
   * Returns where the message has the texts that the query looks for: the first match of each text
   * in each field, part and file. Those in the text and the files come first, then those in the
   * subject and the addresses, and then those in other fields. It is empty if the message does not
   * match. Texts under a negation give no hits, and neither do flags, dates, sizes and folders, or
   * a document that cannot be read just now.
   */
  public List<Hit> hits(Query query) {
    Evaluator evaluator = reader.compile(query);
    return ask(message -> evaluator.matches(message) ? evaluator.hitsIn(message) : List.of());
  }

  private interface Question<T> {
    T about(MailMessage message) throws IOException;
  }

  private <T> T ask(Question<T> question) {
    MailMessage message = reader.open(new Source());
    try {
      return question.about(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Source implements MessageSource {
    @Override
    public InputStream open() {
      return Spool.open(octets);
    }

    @Override
    public Set<String> flags() {
      return flags;
    }

    @Override
    public String folder() {
      return folder;
    }
  }
}
