package io.casemap.jakarta;

import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.mime.MessageSource;
import jakarta.mail.Flags;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message's octets. A MessagingException travels as the cause of an IOException.
 *
 * @param fetched the octets, if we have fetched them ourselves
 */
record JakartaSource(Message message, @Nullable ByteBuffer fetched) implements MessageSource {
  private static final Map<Flags.Flag, String> SYSTEM_FLAGS =
      Map.of(
          Flags.Flag.ANSWERED,
          "\\Answered",
          Flags.Flag.DELETED,
          "\\Deleted",
          Flags.Flag.DRAFT,
          "\\Draft",
          Flags.Flag.FLAGGED,
          "\\Flagged",
          Flags.Flag.RECENT,
          "\\Recent",
          Flags.Flag.SEEN,
          "\\Seen");

  JakartaSource(Message message) {
    this(message, null);
  }

  @Override
  public InputStream openHeader() throws IOException {
    if (fetched != null || !(message instanceof MimeMessage mime)) {
      return open();
    }
    return ask(() -> HeaderOctets.areLost(message) ? open() : HeaderOctets.of(mime));
  }

  @Override
  public InputStream open() throws IOException {
    return fetched != null ? Spool.open(fetched) : ask(() -> PartOctets.of(message));
  }

  @Override
  public Set<String> flags() throws IOException {
    Flags flags = ask(message::getFlags);
    Set<String> names = new HashSet<>(List.of(flags.getUserFlags()));
    Stream.of(flags.getSystemFlags())
        .flatMap(flag -> Stream.ofNullable(SYSTEM_FLAGS.get(flag)))
        .forEach(names::add);
    return names;
  }

  @Override
  public String folder() throws IOException {
    Folder folder = message.getFolder();
    if (folder == null) {
      return "";
    }
    char separator = ask(folder::getSeparator);
    return folder.getFullName().replace(separator, '/');
  }

  @Override
  public Instant arrival() throws IOException {
    return ask(
        () ->
            Optional.ofNullable(message.getReceivedDate())
                .map(Date::toInstant)
                .orElse(Instant.EPOCH));
  }

  /** Outside IMAP, getSize counts the body alone. */
  @Override
  public long size() throws IOException {
    return Angus.isImap(message) ? ask(message::getSize) : MessageSource.super.size();
  }

  static <T> T ask(MailCall<T> question) throws IOException {
    try {
      return question.get();
    } catch (MessagingException e) {
      throw new IOException(e);
    }
  }
}
