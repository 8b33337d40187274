package io.casemap.jakarta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.HeaderLines;
import io.casemap.mail.internal.MessageSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Optional;

/** A message's octets. A MessagingException travels as the cause of an IOException. */
record JakartaSource(Message message) implements MessageSource {

  @Override
  public InputStream openHeader() throws IOException {
    return message instanceof MimeMessage mime
        ? ask(() -> HeaderLines.open(headerLines(mime)))
        : open();
  }

  /** With one char for each octet, also where the session has read the header as UTF-8. */
  private static List<String> headerLines(MimeMessage message) throws MessagingException {
    Session session = message.getSession();
    boolean decoded =
        session != null && Boolean.parseBoolean(session.getProperty("mail.mime.allowutf8"));
    List<String> lines = Collections.list(message.getAllHeaderLines());
    return decoded && !Angus.isImap(message)
        ? lines.stream().map(line -> new String(line.getBytes(UTF_8), ISO_8859_1)).toList()
        : lines;
  }

  @Override
  public InputStream open() throws IOException {
    if (Angus.isImap(message)) {
      return new SequenceInputStream(
          openHeader(),
          ask(() -> Angus.peeking(message, ((MimeMessage) message)::getRawInputStream)));
    }
    // Only writeTo also gives the content of a message that was composed or changed in memory.
    return ask(
        () -> {
          ByteArrayOutputStream octets = new ByteArrayOutputStream();
          message.writeTo(octets);
          return new ByteArrayInputStream(octets.toByteArray());
        });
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

  /** A call to Jakarta Mail. */
  interface Question<T> {
    T get() throws MessagingException, IOException;
  }

  private static <T> T ask(Question<T> question) throws IOException {
    try {
      return question.get();
    } catch (MessagingException e) {
      throw new IOException(e);
    }
  }
}
