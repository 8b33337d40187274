package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import org.apache.james.server.core.MailHeaders;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.james.server.core.MimeMessageWrapper;
import org.apache.mailet.Mail;

/**
 * Reads and copies a mail as octets. James's own ways change it. In 3.8, {@code MailImpl.duplicate}
 * has JavaMail rewrite the MIME fields, and fails on a malformed one. In 3.8 and 3.9, a header is
 * written out in US-ASCII, with a question mark for each other octet.
 *
 * <p>James's exceptions here are in javax.mail on 3.8 and in jakarta.mail on 3.9. So that one jar
 * links against both, they are caught as Exception.
 */
public final class MailOctets {
  private static final Method GET_MESSAGE = Reflection.method(Mail.class, "getMessage");

  static {
    // EightBitMessage overrides this, and LocalDelivery reads the message through it.
    Reflection.method(MimeMessageWrapper.class, "getMessageInputStream");
  }

  private MailOctets() {}

  /** The message, with any change that a mailet has made. */
  public static InputStream open(Mail mail) throws IOException {
    return open(mail, headerLines(mail));
  }

  /** The message's body under these header lines, which have one char for each octet. */
  static InputStream open(Mail mail, List<String> header) throws IOException {
    try {
      return withHeader(header, messageOf(mail).getMessageInputStream());
    } catch (Exception e) {
      throw new IOException("cannot read the message", e);
    }
  }

  /** The header's fields, each with its name and its folding, and with one char for each octet. */
  static List<String> headerLines(Mail mail) throws IOException {
    try {
      MimeMessageWrapper message = messageOf(mail);
      if (message.isBodyModified()) {
        // Writing a changed body out brings the header's MIME fields up to date.
        message.getMessageInputStream().close();
      }
      return Collections.list(message.getAllHeaderLines());
    } catch (Exception e) {
      throw new IOException("cannot read the header", e);
    }
  }

  /** A mail with the same envelope, attributes and state, and no message yet. */
  public static MailImpl copyOfEnvelope(Mail mail) throws IOException {
    try {
      return MailImpl.duplicateWithoutMessage(mail).state(mail.getState()).build();
    } catch (Exception e) {
      throw new IOException("cannot copy the mail", e);
    }
  }

  /** Gives the mail a message that LocalDelivery stores octet for octet. Closes the stream. */
  public static void setMessage(MailImpl mail, InputStream octets) throws IOException {
    try {
      mail.setMessageNoCopy(
          new EightBitMessage(MimeMessageInputStreamSource.create(MailImpl.getId(), octets)));
    } catch (Exception e) {
      throw new IOException("cannot copy the message", e);
    }
  }

  private static MimeMessageWrapper messageOf(Mail mail) {
    return (MimeMessageWrapper) Reflection.get(GET_MESSAGE, mail);
  }

  private static InputStream withHeader(List<String> lines, InputStream message) throws Exception {
    // Reading the old header leaves the stream at the body.
    new MailHeaders(message);
    String header = String.join("\r\n", lines) + (lines.isEmpty() ? "\r\n" : "\r\n\r\n");
    return new SequenceInputStream(new ByteArrayInputStream(header.getBytes(ISO_8859_1)), message);
  }

  /**
   * Keeps 8-bit header octets. James's size for it holds, since each replaces one question mark.
   */
  private static final class EightBitMessage extends MimeMessageWrapper {
    EightBitMessage(MimeMessageSource source) {
      super(source);
    }

    @Override
    public InputStream getMessageInputStream() {
      try {
        InputStream inAscii = super.getMessageInputStream();
        return isModified() ? withHeader(Collections.list(getAllHeaderLines()), inAscii) : inAscii;
      } catch (Exception e) {
        throw new UncheckedIOException(new IOException("cannot read the message", e));
      }
    }
  }
}
