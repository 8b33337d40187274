package io.casemap.sieve;

import io.casemap.Collation;
import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.jsieve.SeenAction;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.mail.Action;
import org.apache.jsieve.mail.AddressImpl;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.mail.optional.EnvelopeAccessors;
import org.jspecify.annotations.Nullable;

/**
 * A {@code MailAdapter} on a message's octets. It collects a script's actions and carries none out.
 *
 * <pre>{@code
 * SieveMessage message = new SieveMessage(Files.readAllBytes(eml), "", "bob@example.org");
 * factory.evaluate(message, script);
 * message.getActions().forEach(this::perform);
 * }</pre>
 *
 * <p>Each instance serves one run on one thread.
 */
public final class SieveMessage implements MailAdapter, EnvelopeAccessors, RawMessage {
  private final MailMessage message;
  private final SieveAccount account;
  private final Map<String, String> envelope = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Action> actions = new ArrayList<>();
  private final List<SeenAction> seen = new ArrayList<>();

  /**
   * Anything that can write a message out. Jakarta Mail's {@code writeTo} marks IMAP mail as read,
   * so give such a message to the constructor that takes a {@link RawMessage}.
   *
   * <pre>{@code
   * SieveMessage message = SieveMessage.of(out -> Files.copy(eml, out), from, to);
   * }</pre>
   */
  @FunctionalInterface
  public interface Source {
    /** Writes the whole message, header first. */
    void writeTo(OutputStream out) throws Exception;
  }

  /** Takes the message and the addresses of its SMTP envelope. An empty sender is the null path. */
  public SieveMessage(byte[] octets, String envelopeFrom, String envelopeTo) {
    this(octets, envelopeFrom, envelopeTo, new SieveAccount() {});
  }

  /** Also takes the recipient's folders and scripts. */
  public SieveMessage(byte[] octets, String envelopeFrom, String envelopeTo, SieveAccount account) {
    this(opener(ByteBuffer.wrap(octets.clone())), envelopeFrom, envelopeTo, account);
  }

  /**
   * Takes a message that stays where it is, and is read only as far as the script needs. With
   * casemap-jakarta-mail:
   *
   * <pre>{@code
   * SieveMessage mail = new SieveMessage(() -> CollatedMail.open(message), from, to);
   * }</pre>
   */
  public SieveMessage(RawMessage source, String envelopeFrom, String envelopeTo) {
    this(source, envelopeFrom, envelopeTo, new SieveAccount() {});
  }

  /** Also takes the recipient's folders and scripts. */
  public SieveMessage(
      RawMessage source, String envelopeFrom, String envelopeTo, SieveAccount account) {
    this.account = account;
    this.message = new MailMessage(source::openMessage, MailRules.DEFAULT);
    envelope.put("From", envelopeFrom);
    envelope.put("To", envelopeTo);
  }

  /** Like the constructor, with the octets that the source writes. */
  public static SieveMessage of(Source source, String envelopeFrom, String envelopeTo)
      throws IOException {
    return of(source, envelopeFrom, envelopeTo, new SieveAccount() {});
  }

  /** Also takes the recipient's folders and scripts. */
  public static SieveMessage of(
      Source source, String envelopeFrom, String envelopeTo, SieveAccount account)
      throws IOException {
    try (Spool spool = new Spool()) {
      source.writeTo(spool);
      return new SieveMessage(opener(spool.octets()), envelopeFrom, envelopeTo, account);
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IOException("the message cannot be written out: " + e.getMessage(), e);
    }
  }

  private static RawMessage opener(ByteBuffer octets) {
    return () -> Spool.open(octets);
  }

  /**
   * Call this once you have carried the actions out, so that {@code duplicate} knows the message.
   */
  public void markDelivered() throws IOException {
    for (SeenAction key : seen) {
      account.markSeen(key.key(), key.period());
    }
  }

  /** Returns the recipient's folders and scripts. */
  public SieveAccount getAccount() {
    return account;
  }

  /** Throws an {@link UncheckedIOException} if the source cannot be opened. */
  @Override
  public InputStream openMessage() {
    try {
      return message.source().open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<Action> getActions() {
    return List.copyOf(actions);
  }

  @Override
  public void addAction(Action action) {
    if (action instanceof SeenAction key) {
      seen.add(key);
    } else {
      actions.add(action);
    }
  }

  /** Does nothing: the actions are the caller's to carry out. */
  @Override
  public void executeActions() {}

  @Override
  @SuppressWarnings("exports") // Users need not have JSpecify.
  public void setContext(@Nullable SieveContext context) {}

  @Override
  public List<String> getHeader(String name) throws SieveMailException {
    return read(() -> message.header().values(name));
  }

  @Override
  public List<String> getMatchingHeader(String name) throws SieveMailException {
    return getHeader(name);
  }

  @Override
  public List<String> getHeaderNames() throws SieveMailException {
    return read(message::header).fields().stream()
        .map(Header.Field::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  @Override
  public int getSize() throws SieveMailException {
    return (int) Math.min(read(message.source()::size), Integer.MAX_VALUE);
  }

  @Override
  public String getContentType() throws SieveMailException {
    return getHeader("Content-Type").stream().findFirst().orElse("text/plain");
  }

  @Override
  public Address[] parseAddresses(String name) throws SieveMailException {
    return read(() -> message.addresses(name)).stream()
        .filter(address -> !address.group())
        .map(
            address -> new AddressImpl(address.localPart().toString(), address.domain().toString()))
        .toArray(Address[]::new);
  }

  @Override
  public boolean isInBodyText(List<String> phrases) throws SieveMailException {
    return read(() -> BodyParts.text(message, containingAny(phrases)));
  }

  @Override
  public boolean isInBodyRaw(List<String> phrases) throws SieveMailException {
    return read(() -> BodyParts.raw(message, containingAny(phrases)));
  }

  @Override
  public boolean isInBodyContent(List<String> types, List<String> phrases)
      throws SieveMailException {
    return read(() -> BodyParts.content(message, types, containingAny(phrases)));
  }

  @Override
  public List<String> getEnvelope(String name) {
    return Stream.ofNullable(envelope.get(name)).toList();
  }

  @Override
  public List<String> getMatchingEnvelope(String name) {
    return getEnvelope(name);
  }

  @Override
  public List<String> getEnvelopeNames() {
    return List.copyOf(envelope.keySet());
  }

  private static BodyParts.PartTest containingAny(List<String> phrases) {
    return BodyParts.containingAny(Collation.ASCII_CASEMAP, phrases);
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static <T> T read(Reading<T> reading) throws SieveMailException {
    try {
      return reading.get();
    } catch (IOException e) {
      throw new SieveMailException(e);
    }
  }
}
