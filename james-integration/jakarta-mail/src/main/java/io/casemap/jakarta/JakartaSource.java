package io.casemap.jakarta;

import io.casemap.mail.internal.mime.MessageSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;

/** A message's octets. A MessagingException travels as the cause of an IOException. */
record JakartaSource(Message message) implements MessageSource {

  @Override
  public InputStream openHeader() throws IOException {
    if (!(message instanceof MimeMessage mime)) {
      return open();
    }
    return ask(
        () -> HeaderOctets.areLost(message) ? AngusImap.original(message) : HeaderOctets.of(mime));
  }

  @Override
  public InputStream open() throws IOException {
    return ask(() -> PartOctets.of(message));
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

  private static <T> T ask(Question<T> question) throws IOException {
    try {
      return question.get();
    } catch (MessagingException e) {
      throw new IOException(e);
    }
  }
}
